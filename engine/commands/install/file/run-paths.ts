// The file() subcommands with which install scripts read and change run paths.
import { DynamicTag, ElfFile } from '../../../formats/elf.ts';
import { CommandError } from '../../../language/errors.ts';
import { expectArguments, Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';

const signature = new Signature({
  FILE: 'value',
  RPATH: 'value',
  OLD_RPATH: 'value',
  NEW_RPATH: 'value',
  INSTALL_REMOVE_ENVIRONMENT_RPATH: 'flag',
});
const readSignature = new Signature({ RPATH: 'value', RUNPATH: 'value', CAPTURE_ERROR: 'value' });

type Options = ReturnType<typeof signature.parse>;

function required(options: Options, keyword: 'FILE' | 'RPATH' | 'OLD_RPATH' | 'NEW_RPATH'): string {
  const value = options[keyword];
  if (value === undefined) throw new CommandError(`${keyword} and its value are missing.`);
  return value;
}

/** Where `part` stands in the run path as whole entries, or -1. */
function placeIn(runPath: string, part: string): number {
  return `:${runPath}:`.indexOf(`:${part}:`);
}

/** `change` gives the new text for each run path of the file. */
function rewrite(engine: Engine, options: Options, wanted: string, change: (present: string) => string): boolean {
  const path = required(options, 'FILE');
  if (!engine.host.files.exists(path)) throw new CommandError(`There is no such file:\n  ${path}`);
  const refuse = (cause: string): never => {
    throw new CommandError(`The run path\n  ${wanted}\ncannot be written to\n  ${path}\nbecause ${cause}.`);
  };
  const elf = ElfFile.open(engine.host.files, path);
  if (elf?.isStaticallyLinked) return false;
  if (!elf?.runPaths.length)
    return wanted !== '' && refuse(elf ? 'it was linked without one' : 'it is not an ELF file');
  const changes = new Map(elf.runPaths.map((entry) => [entry, change(entry.value)]));
  if ([...changes].some(([{ capacity }, value]) => value.length > capacity)) refuse('it has no room for one so long');
  if ([...changes].every(([entry, value]) => value === entry.value && value !== '')) return false;
  elf.rewrite(changes);
  return true;
}

function announce({ reporter }: Engine, { FILE }: Options, runPath: string): void {
  reporter.status(`Set non-toolchain portion of runtime path of "${FILE}" to "${runPath}"`);
}

export function changeRunPath(engine: Engine, args: string[]): void {
  const options = signature.parseStrictly(args, 1);
  const [old, wanted] = [required(options, 'OLD_RPATH'), required(options, 'NEW_RPATH')];
  const replaceOwnPart = (present: string): string => {
    const at = placeIn(present, old);
    if (at < 0 && placeIn(present, wanted) >= 0) return present;
    if (at < 0)
      throw new CommandError(`The run path of\n  ${options.FILE}\nis "${present}", which lacks "${old}". Build again.`);
    const before = options.INSTALL_REMOVE_ENVIRONMENT_RPATH ? '' : present.slice(0, Math.max(0, at - 1));
    return [before, wanted, present.slice(at + old.length + 1)].filter(Boolean).join(':');
  };
  if (rewrite(engine, options, wanted, replaceOwnPart)) announce(engine, options, wanted);
}

export function setRunPath(engine: Engine, args: string[]): void {
  const options = signature.parseStrictly(args, 1);
  const wanted = required(options, 'NEW_RPATH');
  if (rewrite(engine, options, wanted, () => wanted)) announce(engine, options, wanted);
}

export function removeRunPath(engine: Engine, args: string[]): void {
  const options = signature.parseStrictly(args, 1);
  if (rewrite(engine, options, '', () => '')) engine.reporter.status(`Removed runtime path from "${options.FILE}"`);
}

/** Removes an installed file that lacks the run path, so that it is installed afresh. */
export function checkRunPath({ host: { files } }: Engine, args: string[]): void {
  const options = signature.parseStrictly(args, 1);
  const [path, wanted] = [required(options, 'FILE'), required(options, 'RPATH')];
  const present = ElfFile.open(files, path)?.runPaths[0]?.value;
  const isRight = wanted === '' ? present === undefined : present !== undefined && placeIn(present, wanted) >= 0;
  if (!isRight && files.isFile(path)) files.remove(path);
}

export function readElf({ host, variables }: Engine, args: string[]): void {
  expectArguments(args, 'file(READ_ELF <file> [RPATH <variable>] [RUNPATH <variable>] [CAPTURE_ERROR <variable>])', 4);
  const { RPATH, RUNPATH, CAPTURE_ERROR } = readSignature.parse(args, 2);
  const path = args[1]!;
  if (!host.files.isFile(path)) throw new CommandError(`There is no such file:\n  ${path}`);
  const elf = ElfFile.open(host.files, path);
  const problem = `"${path}" is not a valid ELF file.`;
  if (!elf && !CAPTURE_ERROR) throw new CommandError(problem);
  if (!elf) return variables.set(CAPTURE_ERROR!, problem);
  for (const [variable, tag] of [
    [RPATH, DynamicTag.rpath],
    [RUNPATH, DynamicTag.runpath],
  ] as const) {
    const [value] = elf.values(tag);
    if (variable && value !== undefined) variables.set(variable, value.replaceAll(':', ';'));
  }
}
