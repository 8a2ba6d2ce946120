// -E __run_co_compile: runs checkers such as clang-tidy on a source, and then its compiler. Mortise's own build files
// run the checkers directly; this is for rules that were written for CMake.
import { exitCodeOf } from '../../build-steps/run-command.ts';
import { UsageError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import type { Tool } from './tool.ts';

interface Checker {
  /** What follows the checker's own command. */
  argumentsFor(source: string, compile: readonly string[], own: readonly string[]): readonly string[];
  /** Whether its exit code stops the build. */
  isDecisive(own: readonly string[]): boolean;
}

const checkers = new Map<string, Checker>([
  [
    '--iwyu',
    {
      argumentsFor: (_, compile) => compile.slice(1),
      isDecisive: (own) => own.some((word) => word.startsWith('--error')),
    },
  ],
  [
    '--tidy',
    {
      argumentsFor: (source, compile, own) =>
        own.some((word) => /^-p(?:=|$)/.test(word)) ? [source] : [source, '--', ...compile],
      isDecisive: () => true,
    },
  ],
  ['--cpplint', { argumentsFor: (source) => [source], isDecisive: () => false }],
  [
    '--cppcheck',
    {
      argumentsFor: (source, compile) => [...compile.filter((word) => /^-[DIU]./.test(word)), source],
      isDecisive: () => true,
    },
  ],
]);

const run: Tool['run'] = (host, args) => {
  const divider = args.indexOf('--');
  const compile = divider < 0 ? [] : args.slice(divider + 1);
  if (compile.length === 0) throw new UsageError('The compile command must follow "--".');
  const options = new Map(
    args
      .slice(0, divider)
      .map((word) => word.split(/=(.*)/s, 2) as [string, string?])
      .map(([name, value = '']) => [name, value]),
  );
  const chosen = [...options].filter(([name]) => name !== '--source' && name !== '--launcher');
  const known = [...checkers.keys()].join(', ');
  if (chosen.length === 0) throw new UsageError(`Name a checker with one of ${known}.`);
  for (const [name, value] of chosen) {
    const [checker, own] = [checkers.get(name), splitList(value)];
    if (!checker) throw new UsageError(`Mortise does not support ${name} here. It has ${known}.`);
    // clang-tidy leaves the fixes of an earlier run in place when it finds nothing.
    for (const word of own)
      if (word.startsWith('--export-fixes=')) host.files.remove(word.replace('--export-fixes=', ''));
    const code = exitCodeOf(host, [...own, ...checker.argumentsFor(options.get('--source') ?? '', compile, own)]);
    if (code !== 0 && checker.isDecisive(own)) return code;
  }
  return exitCodeOf(host, [...splitList(options.get('--launcher')), ...compile]);
};

export const coCompile: Tool = { usage: '--<checker>=<command>... --source=<file> -- <command>...', summary: '', run };
