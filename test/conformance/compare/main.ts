// `npm run compare`: compares Mortise with CMake on any project. docs/compatibility.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { configureBoth } from './configure-both.ts';
import { describeDifference } from './facts.ts';

const USAGE = 'usage: npm run compare -- [(-G | --build) (Ninja | "Unix Makefiles")] SOURCE [CONFIGURE_ARGUMENT]...';
const SHOWN_OF_EACH_KIND = 5;

function main(words: string[], work: string): boolean {
  const builds = words[0] === '--build';
  const generator = builds || words[0] === '-G' ? words.splice(0, 2)[1] : 'Ninja';
  const [folder, ...args] = words;
  if (folder === undefined || (generator !== 'Ninja' && generator !== 'Unix Makefiles')) throw new Error(USAGE);
  const trial = { source: fs.realpathSync(folder), work, args, generator, builds };
  const name = path.basename(trial.source);
  const { differences, counts } = configureBoth(trial);
  const summary = Object.entries(counts).map(([kind, count]) => {
    const ofKind = differences.filter((difference) => difference.kind === kind);
    for (const difference of ofKind.slice(0, SHOWN_OF_EACH_KIND)) console.log(describeDifference(difference));
    return `${kind} ${count - ofKind.length}/${count}`;
  });
  console.log(`${name}: ${differences.length} differences; ${summary.join(', ')}`);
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
