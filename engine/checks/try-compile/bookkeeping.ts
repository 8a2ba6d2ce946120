// The few writes that do not count as a change to the disk, because no check reads those files.
import type { CheckPlan } from './check-plan.ts';

/** The logs, the files of check_type_size(), and the sources of the old form of try_compile(), which get copied. */
const bookkeeping =
  /\/CMakeFiles\/(?:CMakeConfigureLog\.yaml|CMake(?:Output|Error)\.log|CheckTypeSize(?:\/\w+\.(?:bin|cmake))?|CMakeTmp(?:\/\w+\.(?:c|cc|cpp|cxx))?)$/;
const mention = /CMakeConfigureLog|CMake(?:Output|Error)\.log|CheckTypeSize\/|CMakeTmp/;

export function isBookkeeping(buildDirectory: string, path: string): boolean {
  return bookkeeping.test(path) && path.startsWith(`${buildDirectory}/`) && !path.includes('/../');
}

/** Such a check cannot run ahead, since it may be the one that does read them. */
export function mentionsBookkeeping({ steps, files }: CheckPlan): boolean {
  return [...steps.map(({ command }) => command), ...Object.values(files)].some((text) => mention.test(text));
}
