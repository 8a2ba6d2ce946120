// --version, --help and its siblings, which all three programs answer alike.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { oneOf } from '../session/setting-values.ts';
import { formatOptions } from './options.ts';
import { versionJson, versionText, type KitwareProgram } from './version.ts';

const versionOption = /^(?:--?version|\/V|\/version)(?:=(.*))?$/s;
const helpOptions = new Set(['--help', '-h', '-help', '-usage', '-H', '/?']);

export const questionsHelp = formatOptions([
  { names: ['--version[=json-v1]'], summary: 'Print the version' },
  { names: ['--help', '-h'], value: '[<keyword>]', summary: "Print this help, or a page of CMake's manual" },
  {
    names: ['--help-<kind>'],
    value: '<name> [<file>]',
    summary: 'A page: command, module, policy, property, variable or manual',
  },
  { names: ['--help-<kind>-list'], value: '[<file>]', summary: 'The names of those pages' },
]);

/** Returns the exit code, or undefined when the command line asks for something else. */
export async function answerQuestion(
  host: Host,
  program: KitwareProgram,
  [option = '', ...rest]: readonly string[],
  usage: () => string | Promise<string>,
): Promise<number | undefined> {
  const version = versionOption.exec(option);
  let answer: { readonly text: string; readonly file?: string };
  if (version) {
    const format = version[1] === undefined ? undefined : oneOf(['json-v1'], version[1], '--version=');
    answer = { text: format ? versionJson(program) : versionText(program), file: rest[0] };
  } else if (helpOptions.has(option) && (rest.length === 0 || (option !== '-H' && rest[0]!.startsWith('-')))) {
    answer = { text: await usage() };
  } else if (/^--help(?:-|$)/.test(option)) {
    answer = (await import('./manual.ts')).lookUp(host, program, option, rest);
  } else return undefined;
  if (answer.file && !answer.file.startsWith('-')) host.files.overwrite(answer.file, answer.text);
  else print('stdout', answer.text);
  return 0;
}
