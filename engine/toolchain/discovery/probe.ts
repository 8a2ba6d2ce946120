// Asks a candidate what it is, through the macros that it predefines.
import { strip } from '../../host/bytes.ts';
import { describeStatus, succeeded, type ProcessResult } from '../../host/processes.ts';
import type { Candidate } from './candidates.ts';

export interface Identity {
  readonly family: string;
  readonly version: string;
  readonly target: string;
}

type Macros = ReadonlyMap<string, string>;

const OUTPUT_LIMIT = 600;

const dotted =
  (...names: string[]) =>
  (macros: Macros): string =>
    names.map((name) => macros.get(name) ?? '0').join('.');
const clangVersion = dotted('__clang_major__', '__clang_minor__', '__clang_patchlevel__');
const packed = (name: string, digits: RegExp) => (macros: Macros) =>
  digits.exec(macros.get(name)!)?.slice(1).map(Number).join('.') ?? macros.get(name)!;

/** Most compilers also claim to be those further down. */
const families: readonly [macro: string, family: string, version: (macros: Macros) => string][] = [
  ['__EMSCRIPTEN__', 'Emscripten Clang', clangVersion],
  ['__INTEL_LLVM_COMPILER', 'Intel oneAPI', packed('__INTEL_LLVM_COMPILER', /^(\d{4})(\d\d)(\d\d)$/)],
  ['__INTEL_COMPILER', 'Intel Classic', dotted('__INTEL_COMPILER', '__INTEL_COMPILER_UPDATE')],
  ['__apple_build_version__', 'Apple Clang', clangVersion],
  ['__clang__', 'Clang', clangVersion],
  ['__GNUC__', 'GCC', dotted('__GNUC__', '__GNUC_MINOR__', '__GNUC_PATCHLEVEL__')],
];

/** The input is empty. Preprocessing in the candidate's own language shows that its compiler proper is installed. */
export function probeCommand({ path, language, isClStyle }: Candidate): string[] {
  if (isClStyle) return [path, '-v', '/E', '-Xclang', '-dM', '/TC', '-'];
  const dialect = { C: ['-x', 'c'], CXX: ['-x', 'c++'], Fortran: ['-x', 'f95-cpp-input', '-ffree-form'] }[language];
  return [path, '-v', '-E', '-dM', ...dialect, '-'];
}

/** Names the command and quotes the end of its output. */
export function describeFailure(command: readonly string[], result: ProcessResult, cause?: string): string {
  const output = strip(result.stdout + result.stderr).slice(-OUTPUT_LIMIT);
  return `"${command.join(' ')}" ${cause ?? describeStatus(result.statuses[0]!)}${output ? `:\n${output}` : '.'}`;
}

/** The identity, or why there is none. */
export function identify(candidate: Candidate, result: ProcessResult): Identity | string {
  const command = probeCommand(candidate);
  if (!succeeded(result)) return describeFailure(command, result);
  const macros = new Map([...result.stdout.matchAll(/^#define (\w+) ([^\r\n]*)/gm)].map((m) => [m[1]!, m[2]!]));
  const [, family, versionFrom] = families.find(([macro]) => macros.has(macro)) ?? [];
  if (!family) return describeFailure(command, result, 'did not answer as any compiler that Mortise knows');
  return {
    family: candidate.isClStyle ? 'clang-cl' : family === 'GCC' && macros.has('__MINGW32__') ? 'MinGW GCC' : family,
    version: versionFrom!(macros),
    target: /^Target: ([^\r\n ]+)/m.exec(result.stderr)?.[1] ?? '',
  };
}
