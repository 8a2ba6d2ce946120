// `npm run bench [-- NAME...]`: runs the benchmarks and prints a table for each.
// A benchmark is a module whose `measure(folder)` yields { name, value, unit, atMost?, atLeast? }; `folder` is scratch space.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const benchmarks = {
  configure: () => import('./configure.ts'),
  again: () => import('./again.ts'),
  callbacks: () => import('./callbacks.ts'),
  growth: () => import('./growth.ts'),
  recording: () => import('./recording.ts'),
  window: () => import('./window.ts'),
  views: () => import('./views.ts'),
  'test-runner': () => import('./test-runner.ts'),
};

function formatRow({ name, value, unit, atMost, atLeast }) {
  const goal = atMost !== undefined ? `at most ${atMost}` : atLeast !== undefined ? `at least ${atLeast}` : '';
  const isMissed = value > (atMost ?? Infinity) || value < (atLeast ?? -Infinity);
  const shown = value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 2 : 0 });
  return `| ${name.padEnd(62)} | ${`${shown} ${unit}`.padStart(14)} | ${`${goal}${isMissed ? ', missed' : ''}`.padEnd(22)} |`;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = wanted.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(1);
}

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, load ${os.loadavg()[0].toFixed(1)}, Node ${process.version}`,
);
for (const name of wanted) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-bench-')));
  console.log(`\n${name}`);
  try {
    for await (const row of (await benchmarks[name]()).measure(folder)) console.log(formatRow(row));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
