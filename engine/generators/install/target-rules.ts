// The code that installs the files of targets.
import { directoryOf, nameOf } from '../../host/paths.ts';
import { hashOf } from '../../language/hashes.ts';
import { unique } from '../../language/lists.ts';
import type { CompiledModulesRule, FileSetRule, TargetRule } from '../../model/install-rules.ts';
import { hasUnknownObjectPaths } from '../../plan/apple/product-folders.ts';
import { listingSlots, requestListing } from '../../plan/cxx-modules/steps.ts';
import { artifactsOf, intermediateDirectoryOf } from '../../plan/resolve/artifacts.ts';
import { installedObjectName, linkedUnitsOf } from '../../plan/resolve/objects.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { placedFilesOf } from '../../plan/validation/file-sets.ts';
import { publicModuleSetsOf } from '../export/modules.ts';
import { afterCopying, beforeCopying, warnOfUnescapedRunPath } from './binary-edits.ts';
import type { RuleContext } from './rule-context.ts';
import { onlyIf, quoted, type Lines } from './script-text.ts';

/** Each object with its place below the destination. */
export function installedObjectsOf(resolved: ResolvedTarget): (readonly [object: string, name: string])[] {
  const { config, target, properties } = resolved;
  const isFlat = properties.isOn('INSTALL_OBJECT_ONLY_USE_DESTINATION');
  const folder = isFlat ? '' : `objects${config && `-${config}`}/${target.name}/`;
  return linkedUnitsOf(resolved).map((unit) => [unit.object, folder + installedObjectName(resolved, unit)]);
}

/** The place of the main file below the destination, which for a bundle lies inside its folder. */
export function installedNameOf(resolved: ResolvedTarget): string {
  const { main, bundle } = artifactsOf(resolved);
  return bundle ? main.path.slice(directoryOf(bundle.directory).length + 1) : nameOf(main.path);
}

function fileTypeOf({ target: { type } }: ResolvedTarget): string {
  return type === 'MODULE_LIBRARY' ? 'MODULE' : type;
}

/** The link without a version, unless the library has no other name. */
function namelinkOf(resolved: ResolvedTarget): string[] {
  const { main, sonamePath, namePath, bundle } = artifactsOf(resolved);
  const isSeparate =
    resolved.target.type !== 'EXECUTABLE' && !bundle && namePath !== main.path && namePath !== sonamePath;
  return isSeparate ? [namePath] : [];
}

/** Only one of Apple's text stubs has more names than one. */
export function importFilesOf(resolved: ResolvedTarget): { importLibrary: string[]; importNamelink: string[] } {
  const { importLibrary, textStubLinks } = artifactsOf(resolved);
  if (!importLibrary) return { importLibrary: [], importNamelink: [] };
  const { sonamePath = importLibrary.path, namePath = importLibrary.path } = textStubLinks ?? {};
  const versioned = unique([importLibrary.path, sonamePath]);
  return { importLibrary: versioned, importNamelink: versioned.includes(namePath) ? [] : [namePath] };
}

function installMain(context: RuleContext, resolved: ResolvedTarget): Lines {
  const { main, sonamePath, namePath, bundle } = artifactsOf(resolved);
  const type = fileTypeOf(resolved);
  if (resolved.target.isImported && !bundle) return context.copy({ type, files: unique([main.path, sonamePath]) });
  const files = unique([main.path, type === 'EXECUTABLE' ? namePath : sonamePath]);
  const copy = context.copy(
    bundle ? { type: 'DIRECTORY', files: [bundle.directory], options: ['USE_SOURCE_PERMISSIONS'] } : { type, files },
  );
  if (resolved.target.isImported) return copy;
  warnOfUnescapedRunPath(resolved, context.rule.origin);
  const installed = context.installed(installedNameOf(resolved));
  const isThere = `EXISTS ${installed} AND NOT IS_SYMLINK ${installed}`;
  return [
    ...onlyIf(isThere, beforeCopying(resolved, installed)),
    ...copy,
    ...onlyIf(isThere, afterCopying(resolved, installed)),
  ];
}

export function installTarget(context: RuleContext, { target, part }: TargetRule): Lines {
  const resolved = context.planner.resolve(target, context.config);
  if (part === 'main') return installMain(context, resolved);
  if (part === 'objects') {
    if (hasUnknownObjectPaths(resolved)) {
      resolved.error(
        `The objects of "${target.name}" cannot be installed, since Xcode may make them for several architectures. Name one in CMAKE_OSX_ARCHITECTURES.`,
        context.rule.origin,
      );
    }
    return installedObjectsOf(resolved).flatMap(([object, name]) =>
      context.copy({ type: 'FILE', files: [object], folder: directoryOf(name), rename: nameOf(name) }),
    );
  }
  if (part === 'namelink')
    return namelinkOf(resolved).flatMap((link) => context.copy({ type: fileTypeOf(resolved), files: [link] }));
  // A library that exports no symbol has no import library.
  const files = importFilesOf(resolved)[part];
  return files.length > 0 ? context.copy({ type: 'STATIC_LIBRARY', files, options: ['OPTIONAL'] }) : [];
}

/** The build writes the script, once it knows what the modules are called. */
export function installCompiledModules(context: RuleContext, { target }: CompiledModulesRule): Lines {
  const resolved = context.planner.resolve(target, context.config);
  const sources = publicModuleSetsOf(target).flatMap((set) => placedFilesOf(resolved, set));
  if (sources.length === 0) return [];
  const folder = intermediateDirectoryOf(resolved);
  const copy = context.copy({ type: 'FILE', files: [`${folder}/${listingSlots.file}`] }).join('\n');
  const path = `${folder}/install-modules-${hashOf('MD5', copy).slice(0, 8)}.cmake`;
  const entries = sources.map((source) => [source.path, copy] as const);
  requestListing(resolved, { path, before: '', entries, separator: '\n', after: '\n' });
  return [`include(${quoted(path)}${context.rule.options.includes('OPTIONAL') ? ' OPTIONAL' : ''})`];
}

export function installFileSet(context: RuleContext, { target, fileSet }: FileSetRule): Lines {
  const placed = placedFilesOf(context.planner.resolve(target, context.config), fileSet);
  return unique(placed.map(({ name }) => directoryOf(name))).flatMap((folder) => {
    const files = placed.filter(({ name }) => directoryOf(name) === folder).map(({ path }) => path);
    return context.copy({ type: 'FILE', files, folder });
  });
}
