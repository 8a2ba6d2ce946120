// What can be known to be wrong with a target only once the whole project has been read.
import type { Origin } from '../../language/origin.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { isNotFound, isOff } from '../../language/truth.ts';
import { importedConfiguration } from '../../model/imported.ts';
import { cudaFaultOf } from '../cuda/compilation.ts';
import { artifactsOf } from '../resolve/artifacts.ts';
import { closureOf } from '../resolve/closure.ts';
import { checkCompatibility } from '../resolve/compatibility.ts';
import { consumerOf, linkImplementation, linkInterface, type LinkItem } from '../resolve/link-items.ts';
import { checkLinkerLanguage, ownLanguagesOf } from '../resolve/link-language.ts';
import { moduleFaultOf } from '../resolve/module-sources.ts';
import { evaluateProperty } from '../resolve/requirements.ts';
import { sourcesOf } from '../resolve/sources.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { placedFilesOf } from './file-sets.ts';
import { logPropertyOrigins } from './origins.ts';

function reportNotFound(resolved: ResolvedTarget, value: string, use: string): void {
  const name = value.slice(0, -'-NOTFOUND'.length);
  resolved.planner.reporter.errorOnce(
    `${name} was not found, but "${resolved.target.name}" uses it as ${use}. Install it, or set ${name} in the cache.`,
  );
}

function warnIfDeprecated(
  user: ResolvedTarget,
  { target, properties }: ResolvedTarget,
  origin: Origin | undefined,
): void {
  const notice = properties.get('DEPRECATION');
  if (notice)
    user.warnOnce(
      `"${user.target.name}" links to "${target.name}", which its authors have deprecated:\n${notice}`,
      origin,
    );
}

function checkLinkItems(head: ResolvedTarget, owner: ResolvedTarget, items: readonly LinkItem[]): void {
  const wantsTargets = owner.properties.isOn('LINK_LIBRARIES_ONLY_TARGETS');
  for (const { name, target, origin } of items) {
    if (target) {
      warnIfDeprecated(owner, target, origin);
      continue;
    }
    const place = origin ?? owner.target.origin;
    const advice = 'Check its spelling, or add the find_package() or alias that defines it.';
    if (owner === head && isNotFound(name) && name !== 'NOTFOUND') reportNotFound(head, name, 'a library');
    else if (/^[-$`]|[/\\]/.test(name)) continue;
    else if (name.includes('::') || (wantsTargets && !name.startsWith('LINKER:')))
      head.error(`"${owner.target.name}" links to "${name}", which is not a target. ${advice}`, place);
  }
}

/** Only for projects that ask to hear of it. */
function warnOfConfigurationChoice(resolved: ResolvedTarget): void {
  if (!resolved.variables.isOn('CMAKE_POLICY_WARNING_CMP0200')) return;
  for (const { target, config } of closureOf(resolved, 'link')) {
    if (!target.isImported || target.policies.status('CMP0200') !== 'WARN') continue;
    const [now, then] = [
      importedConfiguration(target, config),
      importedConfiguration(target, config, target.policies.with('CMP0200', 'NEW')),
    ];
    const detail = `Of "${target.name}", the configuration "${now ?? ''}" is used, and with NEW it would be "${then ?? ''}".`;
    if (now !== then) resolved.warnOnce(unsetPolicyMessage('CMP0200', detail), target.directory.origin);
  }
}

function checkOwnContent(resolved: ResolvedTarget): void {
  const { name, type, properties } = resolved.target;
  if (properties.items('LINK_LIBRARIES').some(({ value }) => value === name))
    resolved.error(`"${name}" links to itself.`);
  const forLinker =
    type === 'OBJECT_LIBRARY' && sourcesOf(resolved).all.find(({ kind }) => kind === 'module-definition');
  if (forLinker)
    resolved.error(`The object library "${name}" is not linked, so it has no use for\n  ${forLinker.path}`);
}

/** Properties that Mortise cannot honour, each with the variable that is set where it would have an effect. */
const unsupportedProperties = [
  ['GNUtoMS', 'CMAKE_GNUtoMS_LIB'],
  ['AIX_SHARED_LIBRARY_ARCHIVE', 'AIX'],
] as const;

function unsupportedFeatureOf(resolved: ResolvedTarget): string | undefined {
  const { properties, variables, planner } = resolved;
  for (const [property, variable] of unsupportedProperties) {
    if (properties.isOn(property) && !isOff(variables.get(variable))) return `the ${property} property`;
  }
  const languages = ownLanguagesOf(resolved);
  const compiler = languages.includes('CUDA') ? variables.get('CMAKE_CUDA_COMPILER_ID') : undefined;
  const { generator } = planner.project;
  if (compiler !== undefined && generator && !generator.supportsCuda) return `CUDA under ${generator.name}`;
  if (compiler !== undefined && compiler !== 'NVIDIA') return 'a CUDA compiler other than nvcc';
  return languages.find((language) => /^(?:Swift|CSharp|ISPC|Rust|HIP)$/.test(language));
}

/** False when the target cannot be planned any further. */
export function checkTarget(resolved: ResolvedTarget): boolean {
  const { target, planner } = resolved;
  for (const set of target.fileSets.values()) placedFilesOf(resolved, set);
  if (!target.isCompiled) return true;
  const consumer = consumerOf(resolved, 'link');
  checkLinkItems(resolved, resolved, linkImplementation(consumer));
  if (target.type !== 'STATIC_LIBRARY' && target.type !== 'OBJECT_LIBRARY') {
    for (const library of closureOf(resolved, 'link')) {
      checkLinkItems(resolved, library, linkInterface(library, consumer));
      // Asking reports a missing file, which is more basic than the conflicts found below.
      if (library.target.isImported && library.target.hasArtifact) void artifactsOf(library).main.path;
    }
    checkLinkerLanguage(resolved);
  } else {
    // A library that is compiled has had its own list checked.
    for (const { target: library } of linkImplementation(consumer))
      if (library && !library.target.isCompiled) checkLinkItems(resolved, library, linkInterface(library, consumer));
  }
  if (target.properties.get('INCLUDE_DIRECTORIES')?.includes('-NOTFOUND')) {
    for (const { value } of evaluateProperty(resolved, 'INCLUDE_DIRECTORIES', resolved))
      if (value.endsWith('-NOTFOUND')) reportNotFound(resolved, value, 'an include directory');
  }
  checkOwnContent(resolved);
  warnOfConfigurationChoice(resolved);
  checkCompatibility(resolved);
  logPropertyOrigins(resolved);
  const unsupported = unsupportedFeatureOf(resolved);
  if (unsupported) resolved.error(`"${target.name}" uses ${unsupported}, which Mortise does not support.`);
  const fault = moduleFaultOf(resolved) ?? cudaFaultOf(resolved);
  if (fault) resolved.error(`"${target.name}" ${fault}`);
  const hasSourcesIn = (config: string): boolean => sourcesOf(planner.resolve(target, config)).all.length > 0;
  if (sourcesOf(resolved).all.length > 0 || planner.project.configurations.some(hasSourcesIn)) return !unsupported;
  // Sources that were given but failed have been reported already.
  if (target.properties.has('SOURCES') && planner.reporter.errorCount > 0) return false;
  planner.reporter.errorOnce(
    `"${target.name}" has no sources. Add some where it is declared, or with target_sources().`,
    target.origin,
  );
  return false;
}
