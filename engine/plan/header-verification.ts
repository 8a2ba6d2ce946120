// VERIFY_INTERFACE_HEADER_SETS and VERIFY_PRIVATE_HEADER_SETS: targets that compile each header on its own.
import { unique } from '../language/lists.ts';
import { unsetPolicyMessage } from '../language/policies.ts';
import { readTargetProperty } from '../model/target-properties.ts';
import type { FileSet, Target } from '../model/target.ts';
import { addImpliedTarget } from './implied-targets.ts';
import type { Planner } from './planner.ts';
import { languageOfSource, sourcesOf } from './resolve/sources.ts';
import type { ResolvedTarget } from './resolved-target.ts';
import { placedFilesOf } from './validation/file-sets.ts';

type Scope = 'interface' | 'private';

const extensions: Readonly<Record<string, string>> = { CXX: '.cxx', C: '.c', OBJCXX: '.mm', OBJC: '.m' };
/** What an interface header is compiled with beside the target's usage requirements, and what a private one is. */
const copiedProperties: Readonly<Record<Scope, RegExp>> = {
  interface: /^(?:\w+_COMPILER_LAUNCHER|EXPORT_COMPILE_COMMANDS|MSVC_\w+|OSX_ARCHITECTURES)$/,
  private:
    /^(?:\w+_(?:COMPILER_LAUNCHER|STANDARD|STANDARD_REQUIRED|EXTENSIONS)|COMPILE_(?!PDB)\w+|EXPORT_COMPILE_COMMANDS|INCLUDE_DIRECTORIES|LINK_LIBRARIES|MSVC_\w+|OSX_ARCHITECTURES|POSITION_INDEPENDENT_CODE)$/,
};

function setsToVerify(resolved: ResolvedTarget, scope: Scope): FileSet[] {
  const { target, properties } = resolved;
  const hidden = scope === 'interface' ? 'PRIVATE' : 'INTERFACE';
  const offered = [...target.fileSets.values()].filter(
    ({ type, visibility }) => type === 'HEADERS' && visibility !== hidden,
  );
  const property = `${scope.toUpperCase()}_HEADER_SETS_TO_VERIFY`;
  const named = properties.list(property);
  const unknown = named.filter((name) => !offered.some((set) => set.name === name));
  if (unknown.length > 0) {
    resolved.error(
      `The ${property} of "${target.name}" names ${unknown.join(', ')}, but it has no such ${scope} header set.`,
      target.directory.origin,
    );
  }
  return named.length === 0 ? offered : offered.filter((set) => named.includes(set.name));
}

/** The source that includes one header, in the header's language, else the target's, else the project's. */
function writeIncluder(resolved: ResolvedTarget, folder: string, path: string, name: string): string[] {
  const { planner, target } = resolved;
  const own = sourcesOf(resolved).all.flatMap(({ language }) => language ?? []);
  const candidates = [[languageOfSource(resolved, path)], own, [...planner.project.languages]];
  const language = candidates.map((list) => Object.keys(extensions).find((each) => list.includes(each))).find(Boolean);
  if (!language || target.directory.sources.find(path)?.properties.isOn('SKIP_LINTING')) return [];
  const source = `${folder}/${name}${extensions[language]}`;
  planner.host.files.writeIfChanged(
    source,
    `/* NOLINTNEXTLINE(misc-header-include-cycle,misc-include-cleaner) */\n#include <${name}> /* IWYU pragma: associated */\n`,
  );
  const { properties } = target.directory.sources.findOrAdd(source);
  properties.set('LANGUAGE', language);
  // The header may be generated.
  properties.set('OBJECT_DEPENDS', path);
  return [source];
}

function addVerifier(planner: Planner, target: Target, scope: Scope): Target | undefined {
  const { directory, properties } = target;
  const name = `${target.name}_verify_${scope}_header_sets`;
  const sources = planner.project.configurations.flatMap((config) => {
    const resolved = planner.resolve(target, config);
    const files = setsToVerify(resolved, scope).flatMap((set) => placedFilesOf(resolved, set));
    return files.flatMap((file) =>
      writeIncluder(resolved, `${directory.binaryDirectory}/${name}`, file.path, file.name),
    );
  });
  if (sources.length === 0) return undefined;
  const verifier = addImpliedTarget(directory, name, 'OBJECT_LIBRARY', target);
  verifier.properties.set('SOURCES', unique(sources).join(';'));
  verifier.properties.set('DISABLE_PRECOMPILE_HEADERS', 'ON');
  for (const property of properties.names().filter((each) => copiedProperties[scope].test(each))) {
    verifier.properties.setItems(property, properties.items(property));
  }
  for (const { value, origin } of directory.properties.items('COMPILE_DEFINITIONS'))
    verifier.properties.append('COMPILE_DEFINITIONS', value, origin);
  if (scope === 'private') verifier.systemIncludes.push(...target.systemIncludes);
  else verifier.properties.set('LINK_LIBRARIES', `$<COMPILE_ONLY:${target.name}>`);
  return verifier;
}

function isAskedFor(planner: Planner, target: Target, scope: Scope): boolean {
  if (
    target.isImported ||
    target.type === 'UTILITY' ||
    !target.properties.isOn(`VERIFY_${scope.toUpperCase()}_HEADER_SETS`)
  )
    return false;
  if (scope === 'private') return true;
  if (target.type !== 'EXECUTABLE' || target.isExecutableWithExports) return target.type !== 'MODULE_LIBRARY';
  const status = target.policies.status('CMP0209');
  if (status === 'WARN' && readTargetProperty(target, 'INTERFACE_HEADER_SETS')) {
    const detail = `The interface headers of "${target.name}" are not verified, since it has no ENABLE_EXPORTS.`;
    planner.reporter.warning(unsetPolicyMessage('CMP0209', detail), target.directory.origin, 'author');
  }
  return status === 'NEW';
}

/** Changes the project, so what `planner` has worked out is void afterwards. False when there was nothing to add. */
export function addHeaderVerifiers(planner: Planner): boolean {
  const { targets, root } = planner.project;
  const declared = [...targets.values()];
  let hasAdded = false;
  for (const scope of ['interface', 'private'] as const) {
    for (const verifier of declared.flatMap(
      (target) => (isAskedFor(planner, target, scope) && addVerifier(planner, target, scope)) || [],
    )) {
      for (const name of [`all_verify_${scope}_header_sets`, 'all_verify_header_sets']) {
        (targets.get(name) ?? addImpliedTarget(root, name, 'UTILITY', verifier)).dependencies.push({
          value: verifier.name,
          origin: undefined,
        });
      }
      hasAdded = true;
    }
  }
  return hasAdded;
}
