// Watcom's linker joins its arguments and splits them again, and takes single quotes around a path with spaces.
import type { DirectoryConfig } from '../directory-config.ts';
import { memoizeShared } from '../memoize.ts';
import type { ResolvedTarget } from '../resolved-target.ts';

const ruleNames: Readonly<Record<string, string>> = {
  EXECUTABLE: 'LINK_EXECUTABLE',
  STATIC_LIBRARY: 'CREATE_STATIC_LIBRARY',
  SHARED_LIBRARY: 'CREATE_SHARED_LIBRARY',
  MODULE_LIBRARY: 'CREATE_SHARED_MODULE',
};

/** The types of target for whose rule a variable such as CMAKE_C_LINK_EXECUTABLE_USE_WATCOM_QUOTE is on. */
const quotedTypesIn = memoizeShared(({ variables }: DirectoryConfig, language: string) =>
  Object.keys(ruleNames).filter((type) => variables.isOn(`CMAKE_${language}_${ruleNames[type]}_USE_WATCOM_QUOTE`)),
);

/** Quotes the path of an object, a library or a folder for the target's linker. */
export function quoteForLinker(resolved: ResolvedTarget, language: string, path: string): string {
  const { shell } = resolved.planner;
  const quoted = shell.quotePath(path);
  if (!quoted.startsWith('"') || !quotedTypesIn(resolved.directoryConfig, language).includes(resolved.target.type))
    return quoted;
  const forLinker = `'${quoted.slice(1, -1)}'`;
  // sh would take the single quotes away; cmd.exe leaves them.
  return shell.isWindows ? forLinker : `"${forLinker}"`;
}

/** CMake gives the output these quotes under Make, but not under Ninja. */
export function quoteLinkerOutput(resolved: ResolvedTarget, language: string, path: string): string {
  if (resolved.planner.project.generator?.runsFromTop) return resolved.shellPath(path);
  return quoteForLinker(resolved, language, resolved.commandPath(path));
}
