// What a makefile needs on Windows, where Make hands its recipes to cmd.exe in batch files of its own making.
import { isAscii } from '../../host/bytes.ts';
import { withVariablesForLetters } from '../../host/windows/batch-files.ts';
import { memoizeShared } from '../../plan/memoize.ts';
import type { Planner } from '../../plan/planner.ts';

/** GNU Make uses the ANSI code page, unless it was built with a manifest that asks for UTF-8. */
const makeReadsUtf8 = memoizeShared(({ host, project }: Planner): boolean => {
  const program = host.files.readIfPresent(project.root.variables.text('CMAKE_MAKE_PROGRAM'));
  return program?.includes('>UTF-8</activeCodePage>') ?? false;
});

/** Make runs some lines itself, and only a batch file gives "%" and "(" a meaning. A "cd" settles which. */
function forcedIntoBatchFile(command: string): string {
  return /%|^\(/.test(command) && !/^(?:cd|echo) /.test(command) ? `cd . && ${command}` : command;
}

/** The bytes to write for a makefile's text. */
export function forHostsMake(planner: Planner, text: string): string {
  if (!planner.host.paths.windows) return text;
  const variables = new Map<string, string>();
  const rules = text.replace(/^(\t[@+]*)(.*)/gm, (_, marks: string, command: string) => {
    return marks + forcedIntoBatchFile(withVariablesForLetters(command, variables));
  });
  const whole = rules + [...variables].map(([name, letters]) => `export ${name} := ${letters}\n`).join('');
  if (isAscii(whole) || makeReadsUtf8(planner)) return whole;
  return planner.host.machine.codePages.encode(whole, 'ansi');
}
