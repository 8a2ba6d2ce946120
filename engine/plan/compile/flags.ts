// The flags of a compile command, other than definitions and include directories.
import { splitUnixCommand } from '../../language/shell-words.ts';
import { isOn } from '../../language/truth.ts';
import { appleFlags } from '../apple/flags.ts';
import type { Requirement } from '../build-plan.ts';
import { architectureFlags } from '../cuda/architectures.ts';
import { moduleDirectoryFlags } from '../fortran/module-directories.ts';
import { memoizeBy } from '../memoize.ts';
import { positionIndependenceOf } from '../resolve/compatibility.ts';
import { collectRequirements, fromToolchain, withoutRepeats } from '../resolve/requirements.ts';
import { standardFlags } from '../resolve/standards.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { fromBuildFileSyntax } from '../raw-text.ts';
import { usesIpo } from '../tool-variables.ts';
import { runtimeFlagsOf } from '../windows/runtime-flags.ts';
import { acceptedOptions, acceptedText } from './flag-filter.ts';

function overlayFlags({ variables, planner }: ResolvedTarget, language: string): string[] {
  const overlay = variables.get('CMAKE_CLANG_VFS_OVERLAY');
  if (!overlay || variables.get(`CMAKE_${language}_COMPILER_ID`) !== 'Clang') return [];
  const lead = variables.get(`CMAKE_${language}_SIMULATE_ID`) === 'MSVC' ? '-Xclang ' : '';
  return [`${lead}-ivfsoverlay ${lead}${planner.shell.quote(overlay)}`];
}

/** CMAKE_<LANG>_FLAGS, and those of the configuration. */
export function flagVariables(resolved: ResolvedTarget, language: string): string[] {
  const texts = resolved.withConfigVariant(resolved.variables, `CMAKE_${language}_FLAGS`);
  return texts.map((text) => fromBuildFileSyntax(resolved.planner, text));
}

/** What both compiling and linking get: CMAKE_<LANG>_FLAGS, then the choices that must match between the two. */
export function languageFlags(resolved: ResolvedTarget, language: string, step: 'compile' | 'link'): string[] {
  const { variables } = resolved;
  const hasStandard = step === 'compile' || variables.isOn(`CMAKE_${language}_LINK_WITH_STANDARD_COMPILE_OPTION`);
  return [
    ...flagVariables(resolved, language),
    ...(hasStandard ? standardFlags(resolved, language) : []),
    ...(language === 'CUDA' ? architectureFlags(resolved, step) : []),
    ...runtimeFlagsOf(resolved, language),
    ...overlayFlags(resolved, language),
    ...(usesIpo(resolved, language) ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_IPO`) : []),
    ...appleFlags(resolved, language),
  ];
}

function positionIndependenceFlags(resolved: ResolvedTarget, language: string): string[] {
  if (!positionIndependenceOf(resolved)) return [];
  const forProgram =
    resolved.target.type === 'EXECUTABLE' ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_PIE`) : [];
  return forProgram.length > 0 ? forProgram : resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_PIC`);
}

export function visibilityFlags(resolved: ResolvedTarget, language: string): string[] {
  const { variables, properties, target } = resolved;
  const preset = properties.get(`${language}_VISIBILITY_PRESET`);
  const flag = preset === undefined ? undefined : variables.get(`CMAKE_${language}_COMPILE_OPTIONS_VISIBILITY`);
  if (flag && !/^(?:default|hidden|protected|internal)$/.test(preset!)) {
    resolved.planner.reporter.errorOnce(
      `The ${language}_VISIBILITY_PRESET of "${target.name}" is "${preset}". Use default, hidden, protected or internal.`,
    );
  }
  const hidesInlines = (language === 'CXX' || language === 'OBJCXX') && properties.isOn('VISIBILITY_INLINES_HIDDEN');
  return [
    flag ? flag + preset : '',
    hidesInlines ? variables.text(`CMAKE_${language}_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN`) : '',
  ];
}

function colourFlags(resolved: ResolvedTarget, language: string): string[] {
  const choice = resolved.variables.get('CMAKE_COLOR_DIAGNOSTICS');
  return choice === undefined
    ? []
    : resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS${isOn(choice) ? '' : '_OFF'}`);
}

/** Drops repeats, then opens the SHELL: groups, whose words are exempt from that. Nothing is quoted yet. */
export function expandOptions(options: readonly Requirement[]): Requirement[] {
  return withoutRepeats(options).flatMap((option) =>
    option.value.startsWith('SHELL:')
      ? splitUnixCommand(option.value.slice('SHELL:'.length)).map((value) => ({ ...option, value }))
      : option,
  );
}

export function quoteAll({ planner }: ResolvedTarget, options: readonly Requirement[]): Requirement[] {
  return options.map((option) => ({ ...option, value: planner.shell.quote(option.value) }));
}

export const compileFlagsOf = memoizeBy((resolved, language: string): readonly Requirement[] => {
  const { target, properties, planner } = resolved;
  const isShared = target.type === 'SHARED_LIBRARY' || target.type === 'MODULE_LIBRARY';
  const fromSettings = [
    ...languageFlags(resolved, language, 'compile'),
    ...(language === 'Fortran' ? moduleDirectoryFlags(resolved) : []),
    ...positionIndependenceFlags(resolved, language),
    ...(isShared ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_DLL`) : []),
    ...visibilityFlags(resolved, language),
    ...colourFlags(resolved, language),
    fromBuildFileSyntax(resolved.planner, target.directory.definitionFlags),
  ];
  const raw = {
    value: acceptedText(
      resolved,
      language,
      fromBuildFileSyntax(resolved.planner, properties.get('COMPILE_FLAGS') ?? ''),
    ),
    origin: properties.items('COMPILE_FLAGS')[0]?.origin,
    owner: target,
  };
  const asked = expandOptions(collectRequirements(resolved, 'COMPILE_OPTIONS', 'compile', language));
  const options = quoteAll(resolved, acceptedOptions(resolved, language, asked));
  const isStrict = properties.isOn('COMPILE_WARNING_AS_ERROR') && !planner.choices.ignoreCompileWarningAsError;
  const marksOwnCode = isOn(resolved.evaluatedProperty('VS_JUST_MY_CODE_DEBUGGING'));
  const strict = isStrict ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_WARNING_AS_ERROR`) : [];
  return [
    ...fromSettings.map((flag) => fromToolchain(flag.trim())),
    raw,
    ...options,
    ...strict.map(fromToolchain),
    ...(marksOwnCode ? resolved.quotedList(`CMAKE_${language}_COMPILE_OPTIONS_JMC`).map(fromToolchain) : []),
  ].filter(({ value }) => value !== '');
});
