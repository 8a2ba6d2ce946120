// `npm run compare`: compares Mortise with CMake on any project. docs/compatibility.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { mortise, succeeds } from '../../support/programs.ts';
import { configureBoth, environmentFor, type Trial } from './configure-both.ts';
import { describeDifference } from './facts.ts';

const USAGE = 'usage: npm run compare -- [--build GENERATOR] SOURCE [CONFIGURE_ARGUMENT]...';
const SHOWN_OF_EACH_KIND = 5;

function changeTimesIn(folder: string): Map<string, number> {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const products = names.filter((name) => /\.(?:o|a|so[.\d]*)$/.test(name));
  return new Map(products.map((name) => [name, fs.lstatSync(`${folder}/${name}`).mtimeMs]));
}

/** Builds with Mortise twice, and installs into the scratch folder. */
function buildAndInstall(generator: string, { source, work, args }: Trial): string {
  const build = `${work}/built`;
  const prefix = `${work}/installed`;
  // DESTDIR also catches what a project installs to an absolute destination.
  const step = (...words: string[]): unknown =>
    succeeds(mortise(words, { env: { ...environmentFor(work), DESTDIR: prefix } }));
  step('-S', source, '-B', build, '-G', generator, ...args);
  step('--build', build, '-j', String(os.availableParallelism()));
  const before = changeTimesIn(build);
  step('--build', build);
  const remade = [...changeTimesIn(build)].filter(([name, time]) => before.get(name) !== time);
  if (remade.length > 0) throw new Error(`A second build made ${remade[0]![0]} again.`);
  step('--install', build);
  const installed = fs.readFileSync(`${build}/install_manifest.txt`, 'utf8').split('\n').filter(Boolean);
  return `built with ${generator}, and installed ${installed.length} files`;
}

function main(words: string[], work: string): boolean {
  const generator = words[0] === '--build' ? words.splice(0, 2)[1] : undefined;
  const [folder, ...args] = words;
  if (folder === undefined) throw new Error(USAGE);
  const trial = { source: fs.realpathSync(folder), work, args };
  const name = path.basename(trial.source);
  const { differences, counts } = configureBoth(trial);
  const summary = Object.entries(counts).map(([kind, count]) => {
    const ofKind = differences.filter((difference) => difference.kind === kind);
    for (const difference of ofKind.slice(0, SHOWN_OF_EACH_KIND)) console.log(describeDifference(difference));
    return `${kind} ${count - ofKind.length}/${count}`;
  });
  console.log(`${name}: ${differences.length} differences; ${summary.join(', ')}`);
  if (generator !== undefined) console.log(`${name}: ${buildAndInstall(generator, trial)}`);
  return differences.length === 0;
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-compare-')));
try {
  process.exitCode = main(process.argv.slice(2), scratch) ? 0 : 1;
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
if (process.env.KEEP) console.log(`kept ${scratch}`);
else fs.rmSync(scratch, { recursive: true, force: true });
