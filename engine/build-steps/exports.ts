// Writes a Windows module definition file from other such files and from the symbols of objects.
import { Machine, readCoffObject, type DefinedSymbol } from '../formats/coff.ts';
import { strip } from '../host/bytes.ts';
import type { Host } from '../host/host.ts';
import { describeStatus, succeeded } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';

/** What compilers add for their own use: deleting destructors, constants, import thunks, labels and ARM64EC's thunks. */
const internalSymbol = /^(?:\?\?_[GE]|__real|__[xyz]mm|__imp_)|\.|\$i?(?:entry|exit)_thunk/;
const VIRTUAL_TABLE = '??_7';
const LLVM_BITCODE = /^(?:BC\xc0\xde|\xde\xc0\x17\x0b)/;

/** The lines of the definition file. Constants are left out, since their users would need __declspec(dllimport). */
function exportLines(symbols: readonly DefinedSymbol[], machine: number | undefined): string[] {
  return symbols.flatMap(({ name: decorated, kind }) => {
    if (internalSymbol.test(decorated)) return [];
    // On x86 the linker adds the underscore of a C name itself, and the "@8" of __stdcall.
    const name = machine === Machine.x86 ? decorated.replace(/^_([^@]*)(?:@\d+)?$/, '$1') : decorated;
    if (kind === 'code') return name;
    if (kind === 'variable') return `${name} DATA`;
    if (!name.startsWith(VIRTUAL_TABLE)) return [];
    // On ARM64EC, the linker would put a thunk before anything that is not marked as data.
    return machine === Machine.arm64ec ? `${name} DATA` : name;
  });
}

/** Clang writes bitcode for link-time optimization, which only its own nm reads. */
function bitcodeExports({ processes }: Host, path: string, content: string, nm: string): string[] {
  const result = processes.run({ commands: [[nm, '--no-weak', '--defined-only', '--format=posix', path]] });
  if (!succeeded(result))
    throw new UsageError(`"${nm}" ${describeStatus(result.statuses[0]!)}, for "${path}".\n${result.stderr}`);
  const symbols = [...result.stdout.matchAll(/^(\S+) ([TDB]) /gm)].map(([, name, letter]): DefinedSymbol => ({
    name: name!,
    kind: letter === 'T' ? 'code' : 'variable',
  }));
  // The target's triple is plain text in the file's string table.
  return exportLines(symbols, /i[3-6]86-\w+-windows/.test(content) ? Machine.x86 : undefined);
}

function exportsOf(host: Host, path: string, nm: string): string[] {
  if (/\.res$/i.test(path)) return [];
  const content = host.files.read(path);
  if (/\.def$/i.test(path)) {
    const lines = content.split('\n').map(strip);
    return lines.filter((line) => !/^(?:(?:LIBRARY|EXPORTS)(?![^ \t])|;|$)/.test(line));
  }
  if (LLVM_BITCODE.test(content)) return bitcodeExports(host, path, content, nm);
  const object = readCoffObject(Buffer.from(content, 'latin1'));
  if (object) return exportLines(object.symbols, object.machine);
  throw new UsageError(
    `"${path}" is no COFF object, so WINDOWS_EXPORT_ALL_SYMBOLS cannot read its symbols. ` +
      'MSVC writes another format with /GL, which INTERPROCEDURAL_OPTIMIZATION asks for.',
  );
}

/** `list` is a file with one input on each line. */
export function createDefinitionFile(host: Host, [output, list, option]: readonly string[]): void {
  if (option !== undefined && !option.startsWith('--nm='))
    throw new UsageError(`"${option}" is no option of this command.`);
  const nm = option?.slice('--nm='.length) || 'llvm-nm';
  const inputs = host.files.read(list!).split(/\r?\n/).filter(Boolean);
  const lines = [...new Set(inputs.flatMap((path) => exportsOf(host, path, nm)))].sort();
  host.files.writeIfChanged(output!, `EXPORTS\n${lines.map((line) => `  ${line}\n`).join('')}`);
}
