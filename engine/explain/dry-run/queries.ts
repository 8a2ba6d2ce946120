// Recognises the commands that projects run only to learn something, and that change no file.
import { nameOf } from '../../host/paths.ts';
import type { ProcessRequest } from '../../host/processes.ts';

const reader =
  /^(?:uname|getconf|nproc|lsb_release|sw_vers|whoami|id|echo|cat|head|tail|grep|cut|tr|wc|ls|which|pwd|true|false|(?:.*-)?pkg-?config|pkgconf)$/;
const selfDescription = /^(?:--?version|-dump(?:(?:full)?version|machine)|--?print-[\w=.+-]+|-Wl,(?:-v|--version))$/;

/** By program, the arguments that only ask. `git status` and `--dirty` are missing, because they refresh the index. */
const askingArguments: readonly (readonly [program: RegExp, args: RegExp])[] = [
  [
    /^git$/,
    /^(?:-C \S+ |--git-dir[= ]\S+ )*(?:(?:describe|rev-parse|rev-list|log|show|ls-files)\b(?!.* --(?:dirty|broken|output))|branch --show-current$|config --get )/,
  ],
  [
    /^(?:mortise|cmake)$/,
    /^(?:--help-[a-z-]+-list$|-E (?:echo|echo_append|cat|capabilities|true|false|compare_files|\w+sum)\b)/,
  ],
  [/^reg$/, /^query /],
  [/^date$/, /^(?:-u ?)?(?:\+.*)?$/],
  [/-config$/, /^(?:--[a-z-]+ ?)+$/],
];

function onlyAsks([program = '', ...args]: readonly string[]): boolean {
  const name = nameOf(program).replace(/\.(?:exe|cmd)$/i, '');
  if (reader.test(name) || (args.length > 0 && args.every((word) => selfDescription.test(word)))) return true;
  return askingArguments.some(([known, pattern]) => known.test(name) && pattern.test(args.join(' ')));
}

export function writesOutputFile({ stdout, stderr }: ProcessRequest): boolean {
  return typeof stdout === 'object' || typeof stderr === 'object';
}

/** A program of the project's own may do anything, whatever its name and arguments. */
export function isQuery({ commands }: ProcessRequest, isOwn: (program: string) => boolean): boolean {
  return commands.every((words) => !isOwn(words[0]!) && onlyAsks(words));
}
