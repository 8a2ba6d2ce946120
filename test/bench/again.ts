// Configuring and generating an existing tree with the window's warm engine, against CMake.
// BENCH_PROJECT="FOLDER -DNAME=VALUE..." names a project to use in place of the generated one.
import { PersistentShell } from '../../engine/host/node/persistent-shell.ts';
import { parseLaunchOptions } from '../../engine/service/launch.ts';
import { Service } from '../../engine/service/service.ts';
import { closeRuntime, runtimeName } from '../e2e/support/runtime.ts';
import { Window } from '../e2e/support/window.ts';
import { dist } from '../support/programs.ts';
import { median, programs, Race } from './race.ts';

const RUNS = 9;
/** Lets the page finish drawing before CMake runs. */
const SETTLE_MS = 500;

/** Runs in the page, which keeps the test driver's own delays out of the time. */
function clickAndWait(button) {
  const outcome = () => document.querySelector('footer .outcome');
  const [previous, start] = [outcome(), performance.now()];
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!outcome() || outcome() === previous) return;
      observer.disconnect();
      resolve({ seconds: (performance.now() - start) / 1000, isDone: outcome().textContent.includes('finished') });
    });
    observer.observe(document.querySelector('footer'), { childList: true, subtree: true });
    button.click();
  });
}

function openService(args, environment) {
  const service = new Service({ libraryDirectory: `${dist}/lib`, environment }, parseLaunchOptions(args));
  return {
    name: 'The step, with no page drawn',
    close: () => service.close(),
    async generate() {
      await service.request('run', { step: 'generate' });
      const { seconds, result } = (await service.request('state')).activity.outcome;
      return { seconds, isDone: result === 'done' };
    },
  };
}

async function openWindow(args, { XDG_CONFIG_HOME, XDG_CACHE_HOME }) {
  const window = await Window.open(XDG_CONFIG_HOME, args, { env: { XDG_CACHE_HOME } });
  return {
    name: `Click to outcome, in ${runtimeName}`,
    close: () => window.close().then(closeRuntime),
    async generate() {
      const outcome = await window.button('Generate').evaluate(clickAndWait);
      await window.page.waitForTimeout(SETTLE_MS);
      return outcome;
    },
  };
}

export async function* measure(folder: string) {
  const race = new Race(folder);
  const [source, ...settings] = process.env.BENCH_PROJECT?.split(' ') ?? [race.write('probes')];
  const argumentsFor = (tree: string) => ['-S', source, '-B', tree, '-G', 'Ninja', ...settings];
  // A fork of this large process would add to CMake's time, and slow the engine's next run.
  const lane = new PersistentShell(race.env, undefined);
  const timeCMake = async () => {
    const command = [programs[0], ...argumentsFor(race.treeOf(programs[0]))];
    const start = performance.now();
    const status = await lane.run({ directory: folder, variables: new Map(), command, onOutput: () => {} });
    if (status.kind !== 'exited' || status.code !== 0) throw new Error(`CMake could not generate ${source}.`);
    return (performance.now() - start) / 1000;
  };
  for (const open of [openService, openWindow]) {
    const home = `${folder}/${open.name}`;
    const environment = { ...race.env, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: `${home}/cache` };
    const { name, generate, close } = await open(argumentsFor(`${home}/tree`), environment);
    const pairs = [];
    try {
      for (let run = 0; run <= RUNS; run++) pairs.push({ theirs: await timeCMake(), ...(await generate()) });
    } finally {
      await close();
    }
    if (!pairs.every(({ isDone }) => isDone)) throw new Error(`Mortise could not generate ${source}.`);
    const again = pairs.slice(1);
    const ratios = again.map(({ theirs, seconds }) => theirs / seconds);
    yield { name, value: median(ratios), unit: 'x as fast', atLeast: 2 };
    yield { name: '  The first time again', value: ratios[0], unit: 'x as fast' };
    yield { name: '  CMake', value: median(again.map(({ theirs }) => theirs)), unit: 's' };
    yield { name: '  Mortise', value: median(again.map(({ seconds }) => seconds)), unit: 's' };
  }
  lane.close();
}
