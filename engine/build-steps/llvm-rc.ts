// Preprocesses a resource script with Clang, and then compiles the result with llvm-rc: -E cmake_llvm_rc.
import { formatDepfile, prerequisitesOf } from '../formats/depfile.ts';
import type { Host } from '../host/host.ts';
import { directoryOf } from '../host/paths.ts';
import { describeStatus, succeeded, type OutputSink } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';

function runOrFail({ processes }: Host, command: readonly string[], stdout: OutputSink): void {
  const result = processes.run({ commands: [command], stdout, stderr: 'inherit' });
  if (!succeeded(result)) throw new UsageError(`"${command[0]}" ${describeStatus(result.statuses[0]!)}.`);
}

/** Both commands get the same flags, but those for a dependency file are the preprocessor's alone. */
function withoutDepfileFlags(command: readonly string[]): string[] {
  return command.filter((word, index) => !/^-(?:clang:|M[DF]$)/.test(word) && command[index - 1] !== '-MF');
}

/** The preprocessor is not told the object's name, without which Make would pass over its dependency file. */
function nameObjectInDepfile({ files, paths }: Host, intermediate: string): void {
  const object = paths.withForwardSlashes(intermediate).replace(/\.pp$/, '');
  const rules = files.readIfPresent(`${object}.d`);
  if (rules !== undefined) files.write(`${object}.d`, formatDepfile(object, prerequisitesOf(rules)));
}

/** "++" stands between the two commands, and the word SOURCE_DIR for the script's folder. */
export function compileWithLlvmRc(host: Host, [source, intermediate, ...rest]: readonly string[]): void {
  const folder = directoryOf(host.paths.withForwardSlashes(source!));
  const words = rest.map((word) => (word === 'SOURCE_DIR' ? folder : word));
  const divider = words.indexOf('++');
  if (divider < 0) throw new UsageError('cmake_llvm_rc needs "++" between its two commands.');
  runOrFail(host, words.slice(0, divider), { file: intermediate! });
  nameObjectInDepfile(host, intermediate!);
  runOrFail(host, withoutDepfileFlags(words.slice(divider + 1)), 'inherit');
}
