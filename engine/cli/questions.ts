// --version, --help and its siblings, which all three programs answer alike.
import type { Host } from '../host/host.ts';
import { print } from './console.ts';
import { oneOf } from './options.ts';
import { versionJson, versionText, type KitwareProgram } from './version.ts';

const versionOption = /^(?:--?version|\/V|\/version)(?:=(.*))?$/s;
const helpOptions = new Set(['--help', '-h', '-help', '-usage', '-H', '/?']);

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
