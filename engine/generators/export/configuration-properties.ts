// The IMPORTED_* properties of an exported target, which differ by configuration.
import { nameOf } from '../../host/paths.ts';
import { unique } from '../../language/lists.ts';
import { hasTextStub, isFramework } from '../../model/bundles.ts';
import type { ExportedTarget } from '../../model/exports.ts';
import type { TargetRule } from '../../model/install-rules.ts';
import { installNameDirectoryOf } from '../../plan/apple/install-names.ts';
import { hasUnknownObjectPaths } from '../../plan/apple/product-folders.ts';
import { artifactsOf } from '../../plan/resolve/artifacts.ts';
import { consumerOf, linkImplementation, linkInterface } from '../../plan/resolve/link-items.ts';
import { ownLanguagesOf } from '../../plan/resolve/link-language.ts';
import { objectFilesOf } from '../../plan/resolve/objects.ts';
import type { ResolvedTarget } from '../../plan/resolved-target.ts';
import { RuleContext } from '../install/rule-context.ts';
import { installedNameOf, installedObjectsOf } from '../install/target-rules.ts';
import { IMPORT_PREFIX, type Exporter } from './exporter.ts';

/** By the property's name between "IMPORTED_" and the configuration. */
export type ImportedValues = Map<string, string | undefined>;

function builtFiles(resolved: ResolvedTarget): ImportedValues {
  if (resolved.target.type === 'OBJECT_LIBRARY')
    return new Map(hasUnknownObjectPaths(resolved) ? [] : [['OBJECTS', objectFilesOf(resolved).join(';')]]);
  const { main, importLibrary } = artifactsOf(resolved);
  return new Map(Object.entries({ LOCATION: main.path, IMPLIB: importLibrary?.path }));
}

function installedFiles(resolved: ResolvedTarget, rules: ExportedTarget['rules']): ImportedValues {
  const { planner, target, config, upperConfig } = resolved;
  const applies = (rule: ExportedTarget['rules'][number]): rule is TargetRule =>
    rule.kind === 'target' &&
    (rule.configurations.length === 0 || rule.configurations.some((name) => name.toUpperCase() === upperConfig));
  const files: ImportedValues = new Map();
  for (const rule of rules.filter(applies)) {
    const folder = new RuleContext(planner, target.directory, rule, config)
      .destination(IMPORT_PREFIX)
      .replace(/\/\.?$/, '');
    if (rule.part === 'main') files.set('LOCATION', `${folder}/${installedNameOf(resolved)}`);
    // A framework's text stub is installed with its folder.
    if (rule.part === 'main' && isFramework(target) && hasTextStub(target))
      files.set('IMPLIB', `${folder}/${installedNameOf(resolved)}${artifactsOf(resolved).importLibrary!.suffix}`);
    if (rule.part === 'importLibrary')
      files.set('IMPLIB', `${folder}/${nameOf(artifactsOf(resolved).importLibrary!.path)}`);
    if (rule.part === 'objects')
      files.set(
        'OBJECTS',
        installedObjectsOf(resolved)
          .map(([, name]) => `${folder}/${name}`)
          .join(';'),
      );
  }
  return files;
}

/** The shared libraries that it links privately: a linker must be able to find them too. */
function dependentLibraries(exporter: Exporter, resolved: ResolvedTarget): string {
  const consumer = consumerOf(resolved, 'link');
  const shown = new Set(linkInterface(resolved, consumer).map(({ target }) => target));
  const hidden = linkImplementation(consumer).flatMap(({ target }) =>
    target?.target.type === 'SHARED_LIBRARY' && !shown.has(target) ? [target.target] : [],
  );
  return unique(hidden)
    .map((library) => exporter.nameOf(library, resolved.target, false))
    .join(';');
}

function linkDetails(exporter: Exporter, resolved: ResolvedTarget): Record<string, string | undefined> {
  const { type } = resolved.target;
  if (type === 'STATIC_LIBRARY') {
    return {
      LINK_INTERFACE_LANGUAGES: [...ownLanguagesOf(resolved)].sort().join(';') || undefined,
      LINK_INTERFACE_MULTIPLICITY: resolved.configProperty('LINK_INTERFACE_MULTIPLICITY'),
    };
  }
  if (type !== 'SHARED_LIBRARY' && type !== 'MODULE_LIBRARY') return {};
  const { soname } = artifactsOf(resolved);
  const hasInstallName = resolved.variables.isOn('CMAKE_PLATFORM_HAS_INSTALLNAME');
  const folder = hasInstallName
    ? installNameDirectoryOf(resolved, exporter.job.tree).replace('${CMAKE_INSTALL_PREFIX}', IMPORT_PREFIX)
    : '';
  return {
    LINK_DEPENDENT_LIBRARIES: (type === 'SHARED_LIBRARY' && dependentLibraries(exporter, resolved)) || undefined,
    ...(resolved.isDllPlatform ? {} : soname === undefined ? { NO_SONAME: 'TRUE' } : { SONAME: folder + soname }),
  };
}

/** IMPORTED_COMMON_LANGUAGE_RUNTIME, which CMake writes for every module and object library, managed or not. */
function managedModeOf({ target: { type }, properties }: ResolvedTarget): string | undefined {
  const stated = type === 'STATIC_LIBRARY' ? undefined : properties.get('COMMON_LANGUAGE_RUNTIME');
  return stated ?? (type === 'MODULE_LIBRARY' || type === 'OBJECT_LIBRARY' ? '' : undefined);
}

/** `files` is empty when the target has nothing in this configuration. */
export function configurationPropertiesOf(
  exporter: Exporter,
  member: ExportedTarget,
  config: string,
): { files: ImportedValues; details: ImportedValues } {
  const resolved = exporter.planner.resolve(member.target, config);
  const isBuild = exporter.job.tree === 'build';
  const files: ImportedValues = !member.target.isCompiled
    ? new Map()
    : isBuild
      ? builtFiles(resolved)
      : installedFiles(resolved, member.rules);
  const details = new Map(files.size > 0 ? Object.entries(linkDetails(exporter, resolved)) : []);
  if (files.size > 0) details.set('COMMON_LANGUAGE_RUNTIME', managedModeOf(resolved));
  return { files, details };
}
