// The `mortise` program, which takes cmake's command line. Each mode is loaded only when it is asked for.
import type { Host } from '../host/host.ts';
import { print } from '../host/node/standard-streams.ts';
import { runProgram } from './console.ts';
import { answerQuestion } from './questions.ts';
import type { SnapshotOrder } from './snapshot.ts';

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
    run: async (host, args) => (await import('./install.ts')).runInstall(host, args),
  },
  {
    names: ['--open'],
    value: '<folder>',
    summary: "Open a tree's project in Xcode or Visual Studio",
    run: async (host, args) => (await import('./open.ts')).runOpen(host, args),
  },
  {
    names: ['--workflow'],
    value: '<preset>',
    summary: 'Configure, build, test and package, as a preset says',
    run: async (host, args) => (await import('./workflow.ts')).runWorkflow(host, args),
  },
  {
    names: ['-E'],
    value: '<command>',
    summary: 'Run a portable tool, such as copy or tar',
    async run(host, args) {
      // The other tools have a small bundle of their own, which knows no generators.
      if (args[0] === 'capabilities') return say((await import('./capabilities.ts')).capabilitiesJson(args.slice(1)));
      return (await import('./tools/index.ts')).runTool(host, args);
    },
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
    value: '[show|clear|explain <dir>]',
    summary: 'Inspect or empty the cache of compiler checks, or say why each hit or missed',
    run: async (host, args) => (await import('./check-cache.ts')).runCheckCache(host, args),
  },
  {
    names: ['--make-shims'],
    value: '<folder>',
    summary: 'Write programs named cmake, ctest, cpack and ccmake that run Mortise',
    run: async (host, args) => (await import('./shims.ts')).makeShims(host, args),
  },
  {
    names: ['--print-config-dir'],
    summary: "Print the folder of the user's own File API queries",
    run: async (host) => say(`${(await import('../host/locations.ts')).cmakeConfigDirectory(host) ?? ''}\n`),
  },
];

async function main(host: Host, args: readonly string[]): Promise<number> {
  const [first] = args;
  if (first === undefined) return say(`${(await import('./help.ts')).USAGE}\n"mortise --help" lists the options.\n`);
  const answered = await answerQuestion(host, 'cmake', args, async () =>
    (await import('./help.ts')).helpText(host, modes),
  );
  if (answered !== undefined) return answered;
  const mode = modes.find(({ names }) => names.includes(first));
  return mode ? mode.run(host, args.slice(1)) : (await import('./configure.ts')).runConfigure(host, args);
}

const start = (): void => void runProgram(main);
const { mortiseSnapshot: snapshot } = globalThis as { mortiseSnapshot?: SnapshotOrder };
if (snapshot) {
  const filled = import('./snapshot.ts').then(({ fillSnapshot }) => fillSnapshot(snapshot.usualLines));
  snapshot.prepared = filled.then(() => start);
} else {
  start();
}
