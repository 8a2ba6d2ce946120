// The -E commands that the manual leaves out, but that the standard modules and projects' own rules call.
import { linkWithManifest } from '../../build-steps/manifest-link.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { print } from '../../host/node/standard-streams.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { describeStatus, succeeded } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { coCompile } from './co-compile.ts';
import { complain, type Tool, type Tools } from './tool.ts';

/** Each name becomes a link to the one before it. */
function linkChain(files: FileSystem, names: readonly string[]): void {
  names.slice(1).forEach((link, index) => {
    if (link === names[index]) return;
    files.remove(link);
    files.makeSymlink(nameOf(names[index]!), link);
  });
}

const echoColor: Tool['run'] = (_, args) => {
  const ending = args.includes('--no-newline') ? '' : '\n';
  for (const text of args.filter((word) => !word.startsWith('--'))) print('stdout', text + ending);
};

/** Preprocesses a resource script, since llvm-rc cannot, and then compiles the result. */
const llvmRc: Tool['run'] = ({ processes, paths }, [source, intermediate, ...rest]) => {
  const divider = rest.indexOf('++');
  if (divider < 0) throw new UsageError('cmake_llvm_rc needs "++" between its two commands.');
  const fill = (words: readonly string[]): string[] =>
    words.map((word) => (word === 'SOURCE_DIR' ? directoryOf(paths.withForwardSlashes(source!)) : word));
  // Both commands get the same flags, but those for a dependency file are the preprocessor's alone.
  const own = rest
    .slice(divider + 1)
    .filter((word, at, all) => !/^-(?:clang:|M[DF]$)/.test(word) && all[at - 1] !== '-MF');
  const steps = [
    { commands: [fill(rest.slice(0, divider))], stdout: { file: intermediate! } },
    { commands: [fill(own)], stdout: 'inherit' as const },
  ];
  for (const step of steps) {
    const result = processes.run({ ...step, stderr: 'inherit' });
    if (!succeeded(result)) return complain(`"${step.commands[0]![0]}" ${describeStatus(result.statuses[0]!)}.`);
  }
  return 0;
};

const linkUsage = '[<option>...] [--manifests <file>...] -- <command>...';

export const internalTools: Tools = {
  cmake_symlink_library: {
    usage: '<file> <soname> <name>',
    summary: '',
    least: 3,
    most: 3,
    run: ({ files }, names) => linkChain(files, names),
  },
  cmake_symlink_executable: {
    usage: '<file> <name>',
    summary: '',
    least: 2,
    most: 2,
    run: ({ files }, names) => linkChain(files, names),
  },
  cmake_echo_color: { usage: '[<option>...] <text>...', summary: '', run: echoColor },
  cmake_llvm_rc: { usage: '<source> <intermediate> <command>... ++ <command>...', summary: '', least: 5, run: llvmRc },
  __run_co_compile: coCompile,
  vs_link_exe: { usage: linkUsage, summary: '', run: (host, args) => linkWithManifest(host, args, 'program') },
  vs_link_dll: { usage: linkUsage, summary: '', run: (host, args) => linkWithManifest(host, args, 'library') },
};
