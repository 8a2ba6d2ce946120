// For each format of binary: which libraries a file asks for, and where the system's loader would look for them.
import { DynamicTag, ElfFile } from '../../../formats/elf.ts';
import { lowerCase } from '../../../host/bytes.ts';
import { findProgramOnPath } from '../../../host/locations.ts';
import { directoryOf } from '../../../host/paths.ts';
import { succeeded } from '../../../host/processes.ts';
import { CommandError } from '../../../language/errors.ts';
import type { Engine } from '../../../model/engine.ts';
import { machOFormat } from './mach-o.ts';
import type { BinaryFormat } from './needs.ts';

function toolOutput({ host }: Engine, program: string | undefined, name: string, args: readonly string[]): string {
  const result = program ? host.processes.run({ commands: [[program, ...args]] }) : undefined;
  if (result && succeeded(result)) return result.stdout;
  throw new CommandError(
    `${name} is needed to find dependencies, and ${result ? `it failed:\n  ${result.stderr}` : 'is missing.'}`,
  );
}

function systemLibraryDirectories(engine: Engine): string[] {
  const candidates = [
    engine.variables.text('CMAKE_LDCONFIG_COMMAND'),
    'ldconfig',
    '/sbin/ldconfig',
    '/usr/sbin/ldconfig',
  ];
  const program = candidates.map((name) => name && findProgramOnPath(engine.host, name)).find(Boolean);
  return toolOutput(engine, program, 'ldconfig', ['-v', '-N', '-X']).match(/^[^\t:\n]+(?=:)/gm) ?? [];
}

function elfFormat(engine: Engine): BinaryFormat {
  const { files } = engine.host;
  let system: string[] | undefined;
  return (path, outer) => {
    const elf = ElfFile.open(files, path);
    if (!elf) throw new CommandError(`This is not an ELF file:\n  ${path}`);
    const directories = (tag: number): string[] =>
      elf.values(tag).flatMap((list) => list.replace(/\$ORIGIN\b|\$\{ORIGIN\}/g, () => directoryOf(path)).split(':'));
    const inherited = [...directories(DynamicTag.rpath), ...outer];
    const runPath = directories(DynamicTag.runpath);
    const fits = (candidate: string): boolean => ElfFile.open(files, candidate)?.machine === elf.machine;
    const search = (name: string, places: readonly string[]): string | undefined =>
      places.map((place) => `${place}/${name}`).find(fits);
    const find = (name: string, extraDirectories: readonly string[]): string | undefined => {
      if (name.includes('/')) return [name].find(fits);
      const usual =
        search(name, runPath.length > 0 ? runPath : inherited) ??
        search(name, (system ??= systemLibraryDirectories(engine)));
      const extra = usual ? undefined : search(name, extraDirectories);
      if (extra)
        engine.warning(`${name} was found only through DIRECTORIES, so the program may not find it:\n  ${extra}`);
      return usual ?? extra;
    };
    return { names: elf.values(DynamicTag.needed), find, inherited };
  };
}

function portableExecutableFormat(engine: Engine): BinaryFormat {
  const { host, variables } = engine;
  const chosen = variables.get('CMAKE_GET_RUNTIME_DEPENDENCIES_COMMAND') || variables.get('CMAKE_OBJDUMP');
  const usesDumpbin = variables.get('CMAKE_GET_RUNTIME_DEPENDENCIES_TOOL') === 'dumpbin' || !chosen;
  const [tool, flag] = usesDumpbin ? ['dumpbin', '/dependents'] : ['objdump', '-p'];
  const windows = host.paths.withForwardSlashes(host.environment.get('SystemRoot') ?? '');
  return (path) => {
    const output = toolOutput(engine, chosen || findProgramOnPath(host, tool), tool, [flag, path]);
    const names = [...output.matchAll(/^(?:[ \t]*DLL Name: | {4})(\S+\.dll)\r?$/gim)].map((match) =>
      lowerCase(match[1]!),
    );
    const places = [directoryOf(path), ...(windows === '' ? [] : [`${windows}/System32`, windows])];
    const find = (name: string, extraDirectories: readonly string[]): string | undefined => {
      for (const place of [...places, ...extraDirectories]) {
        const entry = host.files.list(place).find((candidate) => lowerCase(candidate.name) === name);
        if (entry) return `${place}/${entry.name}`;
      }
      return undefined;
    };
    return { names, find, inherited: [] };
  };
}

export function binaryFormatFor(engine: Engine): BinaryFormat {
  const system = engine.variables.text('CMAKE_HOST_SYSTEM_NAME');
  const byDefault = { Linux: 'linux+elf', Windows: 'windows+pe', Darwin: 'macos+macho' }[system] ?? system;
  const platform = engine.variables.get('CMAKE_GET_RUNTIME_DEPENDENCIES_PLATFORM') || byDefault;
  if (platform === 'linux+elf') return elfFormat(engine);
  if (platform === 'windows+pe') return portableExecutableFormat(engine);
  if (platform === 'macos+macho') return machOFormat(engine);
  throw new CommandError(`GET_RUNTIME_DEPENDENCIES supports linux+elf, windows+pe and macos+macho, not "${platform}".`);
}
