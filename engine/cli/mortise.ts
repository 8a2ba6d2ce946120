// The `mortise` program, which takes cmake's command line. Each mode is loaded only when it is asked for.
import type { Host } from '../host/host.ts';
import { print, runProgram } from './console.ts';

interface Mode {
  readonly names: readonly string[];
  readonly value?: string;
  readonly summary?: string;
  /** `args` follow the mode's name. Returns the exit code. */
  run(host: Host, args: readonly string[]): Promise<number>;
}

function say(text: string): number {
  print('stdout', text);
  return 0;
}

const modes: readonly Mode[] = [
  {
    names: ['--build'],
    value: '<folder>',
    summary: 'Build a tree',
    run: async (host, args) => (await import('./build.ts')).runBuild(host, args),
  },
  {
    names: ['--install'],
    value: '<folder>',
    summary: 'Install a built tree',
    run: async (host, args) => (await import('./install.ts')).runInstall(host, [...args]),
  },
  {
    names: ['-E'],
    value: '<command>',
    summary: 'Run a portable tool, such as copy or tar',
    run: async (host, args) => (await import('./tools/index.ts')).runTool(host, args),
  },
  {
    names: ['--list-toolchains'],
    summary: 'List the compilers on this machine',
    async run(host) {
      const { discoverToolchains, formatDiscovery } = await import('../toolchain/discovery/index.ts');
      return say(formatDiscovery(discoverToolchains(host)));
    },
  },
  {
    names: ['--check-cache'],
    value: '[show|clear]',
    summary: 'Inspect or empty the cache of compiler checks',
    run: async (host, args) => (await import('./check-cache.ts')).runCheckCache(host, args),
  },
  {
    names: ['--version', '-version', '/V', '/version'],
    summary: 'Print the version',
    run: async () => say((await import('./version.ts')).versionText('cmake')),
  },
  {
    names: ['--help', '-h', '-help', '-usage', '-H', '/?'],
    summary: 'Print this help',
    run: async (host) => say((await import('./help.ts')).helpText(host, modes)),
  },
];

void runProgram(async (host, args) => {
  const [first] = args;
  if (first === undefined) return say(`${(await import('./help.ts')).USAGE}\n"mortise --help" lists the options.\n`);
  const mode = modes.find(({ names }) => names.includes(first));
  return mode ? mode.run(host, args.slice(1)) : (await import('./configure.ts')).runConfigure(host, args);
});
