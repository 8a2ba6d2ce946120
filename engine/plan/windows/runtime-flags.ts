// The properties that pick compiler flags by name: the run-time library, its checks and the format of debug information.
import { splitList, unique } from '../../language/lists.ts';
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';
import { targetsMsvc, targetsWatcom } from './compilers.ts';

/** Each with the compilers that must know every one of its values. */
const choices = [
  { property: 'MSVC_RUNTIME_LIBRARY', mustKnow: targetsMsvc },
  { property: 'WATCOM_RUNTIME_LIBRARY', mustKnow: targetsWatcom },
  { property: 'MSVC_RUNTIME_CHECKS', mustKnow: targetsMsvc },
  { property: 'MSVC_DEBUG_INFORMATION_FORMAT', mustKnow: targetsMsvc },
];

/** The platform's modules switch one on, by its policy, with a variable such as CMAKE_MSVC_RUNTIME_LIBRARY_DEFAULT. */
const activeChoicesIn = memoizeShared(({ variables }: DirectoryConfig) =>
  choices.filter(({ property }) => variables.get(`CMAKE_${property}_DEFAULT`)),
);

/** RTCsu stands for two of the checks together, which have the one flag /RTC1. */
function runtimeChecks(listed: readonly string[]): string[] {
  const pair = ['StackFrameErrorCheck', 'UninitializedVariable'];
  const hasBoth = listed.includes('RTCsu') || pair.every((check) => listed.includes(check));
  return unique(hasBoth ? [...listed.filter((check) => check !== 'RTCsu' && !pair.includes(check)), 'RTCsu'] : listed);
}

function valuesOf(resolved: ResolvedTarget, property: string, language: string): string[] {
  const { properties, variables } = resolved;
  const text = resolved.evaluate(properties.get(property) ?? variables.text(`CMAKE_${property}_DEFAULT`), { language });
  return property === 'MSVC_RUNTIME_CHECKS' ? runtimeChecks(splitList(text)) : splitList(text);
}

export function runtimeFlagsOf(resolved: ResolvedTarget, language: string): string[] {
  const { variables, target, planner } = resolved;
  // MSBuild has no tool for plain ASM, whose sources it leaves out.
  if (language === 'ASM' && planner.project.generator?.composesCommands) return [];
  return activeChoicesIn(resolved.directoryConfig).flatMap(({ property, mustKnow }) =>
    valuesOf(resolved, property, language).flatMap((value) => {
      const variable = `CMAKE_${language}_COMPILE_OPTIONS_${property}_${value}`;
      if (variables.get(variable) === undefined && mustKnow(variables, language)) {
        resolved.error(
          `The ${property} of "${target.name}" is "${value}", which this ${language} compiler does not know.`,
          target.directory.origin,
        );
      }
      return resolved.quotedList(variable);
    }),
  );
}
