// The command line of `mortise-gui`.
import { parseArgs } from 'node:util';
import { parseAssignment, type Assignment } from '../cache/cache-file.ts';
import { Refusal } from './refusal.ts';

export const usage = `Usage: mortise-gui [options] [<source or build folder>]

  -S <folder>          The folder with the top CMakeLists.txt
  -B <folder>          The build folder
  --preset <name>      A configure preset
  -G <generator>       The generator
  -T <toolset>         The generator's toolset
  -A <platform>        The generator's platform
  --toolchain <file>   A toolchain file
  -D <name>[:<type>]=<value>
                       A cache entry, as an edit that is not saved yet
  -C <file>            An initial cache script for the next configure
  --web                Serve the window on 127.0.0.1, for a browser
  --port <number>      The port for --web; by default, any free one
  --version, --help
`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const options = {
  source: { ...text, short: 'S' },
  build: { ...text, short: 'B' },
  generator: { ...text, short: 'G' },
  toolset: { ...text, short: 'T', multiple: true },
  platform: { ...text, short: 'A' },
  define: { ...text, short: 'D', multiple: true },
  script: { ...text, short: 'C', multiple: true },
  preset: text,
  toolchain: text,
  port: text,
  web: flag,
  version: flag,
  help: { ...flag, short: 'h' },
} as const;

type TextOption = 'source' | 'build' | 'path' | 'preset' | 'generator' | 'toolset' | 'platform' | 'toolchain';

export type LaunchOptions = Readonly<
  Partial<Record<TextOption, string> & Record<'web' | 'version' | 'help', boolean>>
> & {
  readonly definitions: readonly Assignment[];
  readonly scripts: readonly string[];
  readonly port: number;
  /** Where no folder is named, the last project does not open. */
  readonly startsEmpty?: boolean;
};

function definitionOf(word: string): Assignment {
  const assignment = parseAssignment(word);
  if (!assignment?.name || /\n/.test(word))
    throw new Refusal(`-D needs NAME=VALUE or NAME:TYPE=VALUE on one line, not "${word}".`);
  return assignment;
}

export function parseLaunchOptions(args: readonly string[]): LaunchOptions {
  const { values, positionals } = parseArgs({ args: [...args], options, allowPositionals: true });
  const { define = [], script = [], toolset = [], port = '0', ...rest } = values;
  if (positionals.length > 1) throw new Refusal('Name one folder, or use -S and -B.');
  if (toolset.length > 1) throw new Refusal('-T may be given only once.');
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Refusal(`--port needs a number up to 65535, not "${port}".`);
  return {
    ...rest,
    path: positionals[0],
    toolset: toolset[0],
    definitions: define.map(definitionOf),
    scripts: script,
    port: Number(port),
  };
}

/** Electron's command line also holds switches for Chromium, which are long options that we do not know. */
export function withoutForeignSwitches(args: readonly string[]): string[] {
  return args.filter((word) => !word.startsWith('--') || Object.hasOwn(options, word.slice(2).split('=', 1)[0]!));
}
