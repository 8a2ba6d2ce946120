// file(READ_MACHO), and how Apple's loader finds the libraries of a Mach-O file.
import { readMachO } from '../../../formats/mach-o.ts';
import { directoryOf } from '../../../host/paths.ts';
import { CommandError } from '../../../language/errors.ts';
import { unique } from '../../../language/lists.ts';
import { expectArguments, Signature } from '../../../language/signature.ts';
import type { Engine } from '../../../model/engine.ts';
import type { BinaryFormat } from './needs.ts';

const signature = new Signature({ ARCHITECTURES: 'value', CAPTURE_ERROR: 'value' });

/** Since macOS 11 the system's libraries exist only inside the loader's cache. */
const systemLibrary = /^\/(?:usr\/lib|System\/Library|System\/iOSSupport)\//;

export function readArchitectures({ host, variables }: Engine, args: string[]): void {
  expectArguments(args, 'file(READ_MACHO <file> [ARCHITECTURES <variable>] [CAPTURE_ERROR <variable>])', 4);
  const { ARCHITECTURES, CAPTURE_ERROR } = signature.parseStrictly(args, 2);
  const path = args[1]!;
  if (!host.files.isFile(path)) throw new CommandError(`There is no such file:\n  ${path}`);
  const slices = readMachO(host.files, path);
  if (ARCHITECTURES) variables.set(ARCHITECTURES, slices?.map((slice) => slice.architecture).join(';') ?? 'unknown');
  if (slices) return;
  const problem = `"${path}" is not a valid Mach-O file.`;
  if (!CAPTURE_ERROR) throw new CommandError(problem);
  variables.set(CAPTURE_ERROR, problem);
}

export function machOFormat({ host: { files, paths } }: Engine): BinaryFormat {
  return (path, outer, executable) => {
    const slices = readMachO(files, path);
    if (!slices) throw new CommandError(`This is not a Mach-O file:\n  ${path}`);
    const runPaths = unique(slices.flatMap((slice) => slice.runPaths));
    const expand = (name: string): string =>
      name
        .replace(/^@loader_path(?=\/|$)/, () => directoryOf(path))
        .replace(/^@executable_path(?=\/|$)/, (token) => (executable ? directoryOf(executable) : token));
    // A library searches its own run paths, then those of each file that led to it.
    const inherited = [...runPaths.map(expand), ...outer];
    const find = (name: string): string | undefined => {
      const candidates = name.startsWith('@rpath/')
        ? inherited.map((directory) => directory + name.slice('@rpath'.length))
        : [expand(name)];
      return candidates.find((candidate) => paths.isAbsolute(candidate) && files.isFile(candidate));
    };
    const libraries = unique(slices.flatMap((slice) => slice.libraries));
    const names = libraries.filter((name) => !systemLibrary.test(name) || files.exists(name));
    return { names, find, inherited, machO: { runPaths } };
  };
}
