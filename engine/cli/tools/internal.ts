// The -E commands that the manual leaves out, but that the standard modules and projects' own rules call.
import { compileWithLlvmRc } from '../../build-steps/llvm-rc.ts';
import { linkWithManifest } from '../../build-steps/manifest-link.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { print } from '../../host/node/standard-streams.ts';
import { nameOf } from '../../host/paths.ts';
import { coCompile } from './co-compile.ts';
import type { Tool, Tools } from './tool.ts';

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
  cmake_llvm_rc: {
    usage: '<source> <intermediate> <command>... ++ <command>...',
    summary: '',
    least: 5,
    run: compileWithLlvmRc,
  },
  __run_co_compile: coCompile,
  vs_link_exe: { usage: linkUsage, summary: '', run: (host, args) => linkWithManifest(host, args, 'program') },
  vs_link_dll: { usage: linkUsage, summary: '', run: (host, args) => linkWithManifest(host, args, 'library') },
};
