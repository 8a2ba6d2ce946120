// The flags of a link or archive command, other than libraries and search paths.
import { splitList } from '../../language/lists.ts';
import { unsetPolicyMessage } from '../../language/policies.ts';
import { splitUnixCommand, splitWindowsCommand } from '../../language/shell-words.ts';
import { isOff, isOn } from '../../language/truth.ts';
import type { Requirement } from '../build-plan.ts';
import { expandOptions, quoteAll } from '../compile/flags.ts';
import { variableStems } from '../resolve/artifacts.ts';
import { positionIndependenceOf } from '../resolve/compatibility.ts';
import { collectRequirements, evaluateProperty, fromToolchain, linkPurposeOf } from '../resolve/requirements.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { usesIpo } from '../tool-variables.ts';
import { reusedHeaderObjects } from './objects.ts';

/** How CMAKE_<kind>_LINKER_FLAGS calls each type. */
const flagKinds: Readonly<Record<string, string>> = {
  EXECUTABLE: 'EXE',
  SHARED_LIBRARY: 'SHARED',
  MODULE_LIBRARY: 'MODULE',
};

/** Spells options for the linker or archiver itself as its driver wants them: "-Wl,a,b", or "-Xlinker a -Xlinker b". */
function throughDriver(words: readonly string[], wrapper: readonly string[], separator: string): string[] {
  if (wrapper.length === 0 || words.length === 0) return [...words];
  const standsAlone = wrapper.at(-1) === ' ';
  const leading = wrapper.slice(0, -1);
  const groups = separator === '' ? words : [words.join(separator)];
  return groups.flatMap((group) => [...leading, standsAlone ? group : wrapper.at(-1) + group]);
}

/** Replaces the LINKER: or ARCHIVER: prefix. Nothing is quoted yet. */
export function wrapLinkerOptions(
  resolved: ResolvedTarget,
  options: readonly Requirement[],
  language: string,
  tool = 'LINKER',
): Requirement[] {
  const { variables, target } = resolved;
  return options.flatMap((option) => {
    if (!option.value.startsWith(`${tool}:`)) return option;
    const rest = option.value.slice(tool.length + 1);
    const words = rest.startsWith('SHELL:')
      ? splitUnixCommand(rest.slice('SHELL:'.length))
      : rest.split(',').filter(Boolean);
    if (words.some((word) => word.includes('SHELL:')))
      resolved.error(`"SHELL:" must directly follow "${tool}:" in a link option of "${target.name}".`);
    const variable = `CMAKE_${language}_${tool}_WRAPPER_FLAG`;
    return throughDriver(words, variables.list(variable), variables.text(`${variable}_SEP`)).map((value) => ({
      ...option,
      value,
    }));
  });
}

function optionList(resolved: ResolvedTarget, variable: string, language: string): string[] {
  const options = wrapLinkerOptions(resolved, resolved.variables.list(variable).map(fromToolchain), language);
  return quoteAll(resolved, options).map(({ value }) => value);
}

/** Takes command-line text apart and quotes it again, which lets it use the LINKER: prefix. */
function requoted(resolved: ResolvedTarget, text: string, language: string): string {
  const words = (resolved.planner.shell.isWindows ? splitWindowsCommand : splitUnixCommand)(text).map(fromToolchain);
  return quoteAll(resolved, wrapLinkerOptions(resolved, words, language))
    .map(({ value }) => value)
    .join(' ');
}

function rawProperty(resolved: ResolvedTarget, name: string): Requirement[] {
  const { properties, target } = resolved;
  return resolved
    .withConfigVariant(properties, name)
    .map((value) => ({ value, origin: properties.items(name)[0]?.origin, owner: target }));
}

export function archiveFlagsOf(resolved: ResolvedTarget, language: string): Requirement[] {
  const { variables } = resolved;
  const options = expandOptions(evaluateProperty(resolved, 'STATIC_LIBRARY_OPTIONS', resolved, language));
  return [
    ...[
      variables.text(`CMAKE_STATIC_LIBRARY_CREATE_${language}_FLAGS`),
      ...resolved.withConfigVariant(variables, 'CMAKE_STATIC_LINKER_FLAGS'),
    ].map(fromToolchain),
    ...rawProperty(resolved, 'STATIC_LIBRARY_FLAGS'),
    ...reusedHeaderObjects(resolved).map(fromToolchain),
    ...quoteAll(resolved, wrapLinkerOptions(resolved, options, language, 'ARCHIVER')),
  ].filter(({ value }) => value !== '');
}

function programFlags(resolved: ResolvedTarget, language: string): string[] {
  const { variables, target } = resolved;
  const isWindowed = isOn(resolved.evaluatedProperty('WIN32_EXECUTABLE'));
  const exporting = [`CMAKE_EXE_EXPORTS_${language}_FLAG`, `CMAKE_SHARED_LIBRARY_LINK_${language}_FLAGS`];
  return [
    `CMAKE_${language}_CREATE_${isWindowed ? 'WIN32' : 'CONSOLE'}_EXE`,
    ...(target.isExecutableWithExports ? exporting : []),
  ].map((name) => variables.text(name));
}

/** The linker that LINKER_TYPE selects: a flag for the driver, or a program where the linker is run directly. */
export function linkerChoiceOf(resolved: ResolvedTarget, language: string): { flags: string[]; program?: string } {
  const { variables, target } = resolved;
  const type = resolved.evaluatedList('LINKER_TYPE', language)[0] ?? 'DEFAULT';
  const variable = `CMAKE_${language}_USING_LINKER_${type}`;
  const choice = variables.get(variable);
  if (choice === undefined && type !== 'DEFAULT')
    resolved.error(
      `The LINKER_TYPE of "${target.name}" is ${type}, which this toolchain does not offer: ${variable} is not set.`,
      target.directory.origin,
    );
  if (choice && variables.get(`CMAKE_${language}_LINK_MODE`) === 'LINKER') return { flags: [], program: choice };
  return { flags: splitList(choice) };
}

function positionIndependenceFlags(resolved: ResolvedTarget, language: string): string[] {
  const { target, variables } = resolved;
  const wanted =
    target.type === 'EXECUTABLE' && target.policies.isNew('CMP0083') ? positionIndependenceOf(resolved) : undefined;
  const mode = wanted ? 'PIE' : 'NO_PIE';
  return wanted !== undefined && variables.isOn(`CMAKE_${language}_LINK_${mode}_SUPPORTED`)
    ? resolved.quotedList(`CMAKE_${language}_LINK_OPTIONS_${mode}`)
    : [];
}

function warningFlags(resolved: ResolvedTarget, language: string): string[] {
  if (resolved.planner.choices.ignoreLinkWarningAsError) return [];
  const choices = resolved.properties
    .list('LINK_WARNING_AS_ERROR')
    .flatMap((each) => (isOn(each) ? ['LINKER', 'DRIVER'] : isOff(each) ? [] : each));
  const unknown = choices.find((each) => each !== 'LINKER' && each !== 'DRIVER');
  if (unknown)
    resolved.error(
      `The LINK_WARNING_AS_ERROR of "${resolved.target.name}" holds "${unknown}". Use a boolean, LINKER or DRIVER.`,
    );
  const hasDriver = choices.includes('DRIVER') && resolved.variables.get(`CMAKE_${language}_LINK_MODE`) === 'DRIVER';
  return [
    ...(hasDriver ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_WARNING_AS_ERROR`) : []),
    ...(choices.includes('LINKER')
      ? optionList(resolved, `CMAKE_${language}_LINK_OPTIONS_WARNING_AS_ERROR`, language)
      : []),
  ];
}

/** The versions that Mach-O libraries record. */
function machOVersionFlags({ target, properties, variables }: ResolvedTarget, language: string): string[] {
  if (target.type === 'EXECUTABLE') return [];
  return Object.entries({ COMPATIBILITY: 'SOVERSION', CURRENT: 'VERSION' }).flatMap(([kind, fallback]) => {
    const flag = variables.get(`CMAKE_${language}_OSX_${kind}_VERSION_FLAG`);
    const numbers = versionNumbers(properties.get(`MACHO_${kind}_VERSION`) ?? properties.get(fallback));
    return flag && numbers.some(Boolean) ? flag + numbers.join('.') : [];
  });
}

export function versionNumbers(version = ''): [number, number, number] {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map((part) => parseInt(part, 10) || 0);
  return [major, minor, patch];
}

export function linkFlagsOf(resolved: ResolvedTarget, language: string): Requirement[] {
  const { target, variables, properties } = resolved;
  const { policies, type } = target;
  const perType = resolved.withConfigVariant(variables, `CMAKE_${flagKinds[type]}_LINKER_FLAGS`);
  const perLanguage = `CMAKE_${language}_LINK_FLAGS`;
  const isPerLanguage = policies.isNew('CMP0210');
  // Some platforms set the variable themselves, to their flags for programs.
  const isProjectsOwn = ![variables.text(`CMAKE_EXECUTABLE_CREATE_${language}_FLAGS`), ''].includes(
    variables.text(perLanguage),
  );
  if (isProjectsOwn && type !== 'EXECUTABLE' && policies.status('CMP0210') === 'WARN')
    resolved.warnOnce(
      unsetPolicyMessage('CMP0210', `${perLanguage} applies only to executables.`),
      target.directory.origin,
    );
  const creating = variables.text(
    type === 'EXECUTABLE' && !isPerLanguage ? perLanguage : `CMAKE_${variableStems[type]}_CREATE_${language}_FLAGS`,
  );
  const leading = [
    policies.isNew('CMP0181') && creating.includes('LINKER:') ? requoted(resolved, creating, language) : creating,
    ...(policies.isNew('CMP0181') ? perType.map((text) => requoted(resolved, text, language)) : perType),
    ...(isPerLanguage
      ? resolved.withConfigVariant(variables, perLanguage).map((text) => requoted(resolved, text, language))
      : []),
    ...(type === 'EXECUTABLE' ? programFlags(resolved, language) : []),
  ];
  const options = collectRequirements(resolved, 'LINK_OPTIONS', linkPurposeOf(resolved), language);
  const trailing = [
    ...linkerChoiceOf(resolved, language).flags,
    ...positionIndependenceFlags(resolved, language),
    ...warningFlags(resolved, language),
    ...(usesIpo(resolved, language) ? resolved.quotedList(`CMAKE_${language}_LINK_OPTIONS_IPO`) : []),
    ...(properties.isOn('LINK_WHAT_YOU_USE')
      ? optionList(resolved, `CMAKE_${language}_LINK_WHAT_YOU_USE_FLAG`, language)
      : []),
    ...machOVersionFlags(resolved, language),
  ];
  return [
    ...leading.map((text) => fromToolchain(text.trim())),
    ...rawProperty(resolved, 'LINK_FLAGS'),
    ...reusedHeaderObjects(resolved).map(fromToolchain),
    ...quoteAll(resolved, wrapLinkerOptions(resolved, expandOptions(options), language)),
    ...trailing.map(fromToolchain),
  ].filter(({ value }) => value !== '');
}
