// npm run compare:vs -- [--toolset v143] [--platform x64] [--keep FOLDER] SOURCE [ARGUMENTS]
// npm run compare:vs -- --normalisations
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareTrees } from './differences.ts';
import { generateBoth } from './generate.ts';
import { normalisations } from './normalise.ts';

const known = {
  toolset: { type: 'string', default: 'v143' },
  platform: { type: 'string', default: 'x64' },
  keep: { type: 'string' },
  normalisations: { type: 'boolean' },
} as const;
const words = process.argv.slice(2);
// What follows the source folder is for the two programs.
const { tokens } = parseArgs({ args: words, options: known, strict: false, tokens: true });
const sourceAt = tokens.find(({ kind }) => kind === 'positional')?.index ?? words.length;
const options = parseArgs({ args: words.slice(0, sourceAt), options: known }).values;

function compare(source: string, args: readonly string[]): void {
  const parent = path.resolve(options.keep ?? os.tmpdir());
  fs.mkdirSync(parent, { recursive: true });
  const scratch = fs.mkdtempSync(`${parent}/vs-compare-`);
  try {
    const { toolset, platform } = options;
    const { reference, mortise } = generateBoth({ source: path.resolve(source), scratch, toolset, platform, args });
    const { settings, differences } = compareTrees(reference, mortise);
    for (const difference of differences) console.log(difference);
    console.log(`${settings} settings compared, ${differences.length} differences.`);
    if (differences.length > 0) process.exitCode = 1;
  } finally {
    if (options.keep) console.log(`The trees are in ${scratch}`);
    else fs.rmSync(scratch, { recursive: true });
  }
}

const [source, ...args] = words.slice(sourceAt);
if (options.normalisations) for (const { what, why } of normalisations) console.log(`${what}\n  ${why}`);
else if (source) compare(source, args);
else throw new Error('Name a source folder, or give --normalisations.');
