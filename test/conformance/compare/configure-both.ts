// Configures one project with CMake and with Mortise, in the same folder, and compares all that they leave.
import fs from 'node:fs';
import { dist, referenceProgram, run } from '../../support/programs.ts';
import { buildFacts, type Programs } from './build-facts.ts';
import { testFacts, toolCommands } from './command-facts.ts';
import { compareFacts, type Comparison, type Fact, type FactsByKind } from './facts.ts';
import { fileFacts } from './file-facts.ts';
import { graphFacts } from './graph-facts.ts';
import { makeFacts } from './make-facts.ts';
import { readManifest, type Manifest } from './ninja-manifest.ts';

export interface Trial {
  readonly source: string;
  /** An empty folder. */
  readonly work: string;
  readonly args: readonly string[];
  /** Ninja, unless it says Unix Makefiles. */
  readonly generator?: string;
  /** Whether to build, test and install as well. */
  readonly builds?: boolean;
}

interface Observation {
  readonly facts: FactsByKind;
  readonly manifest: Manifest | undefined;
}

/** A home and a check cache of its own, and one date for both. */
function environmentFor(work: string): Record<string, string> {
  return { HOME: `${work}/home`, XDG_CACHE_HOME: `${work}/cache`, SOURCE_DATE_EPOCH: '1700000000' };
}

/** Replaces the paths of the program's own files with names that both programs share. */
function neutralizerFor(build: string): (text: string) => string {
  const cache = fs.readFileSync(`${build}/CMakeCache.txt`, 'latin1');
  const ownPaths = [...cache.matchAll(/^CMAKE_(COMMAND|CTEST_COMMAND|CPACK_COMMAND|ROOT):INTERNAL=(.+)$/gm)];
  // The path of `mortise` is the start of that of `mortise-test`.
  ownPaths.sort((left, right) => right[2]!.length - left[2]!.length);
  return (text) => ownPaths.reduce((result, [, name, value]) => result.replaceAll(value!, `<${name}>`), text);
}

/** The kind and place of each. The wording is free, and so is how often one is repeated. */
function warningsIn(stderr: string): Fact[] {
  return (stderr.match(/^CMake (Warning|Deprecation|Error).*/gm) ?? []).map((head) => [head, 'reported']);
}

function observe(name: string, programs: Programs, trial: Trial): Observation {
  const { source, work, args, generator = 'Ninja' } = trial;
  const build = `${work}/build`;
  const env = environmentFor(work);
  const result = run(programs.cmake, ['-S', source, '-B', build, '-G', generator, ...args], { env });
  if (result.status !== 0) throw new Error(`${name} did not configure ${source}:\n${result.stderr.slice(-2000)}`);
  const neutral = neutralizerFor(build);
  const isNinja = generator === 'Ninja';
  const found = {
    ...fileFacts(build, neutral),
    ...(isNinja ? toolCommands(build) : makeFacts(build, work)),
    tests: testFacts(build),
    warnings: warningsIn(result.stderr),
    ...(trial.builds && buildFacts(programs, work, env, neutral)),
  };
  const facts: FactsByKind = {};
  for (const [kind, all] of Object.entries(found))
    facts[kind] = all.map(([key, value]) => [neutral(key), neutral(value)]);
  const manifest = isNinja ? readManifest(build, neutral) : undefined;
  fs.renameSync(build, `${work}/${name}`);
  return { facts, manifest };
}

export function configureBoth(trial: Trial): Comparison {
  const theirs = observe('CMake', { cmake: referenceProgram(), ctest: referenceProgram('ctest') }, trial);
  const ours = observe('Mortise', { cmake: `${dist}/bin/mortise`, ctest: `${dist}/bin/mortise-test` }, trial);
  if (!theirs.manifest || !ours.manifest) return compareFacts(theirs.facts, ours.facts);
  const build = `${trial.work}/build`;
  return compareFacts(
    { ...theirs.facts, ...graphFacts(theirs.manifest, ours.manifest, build) },
    { ...ours.facts, ...graphFacts(ours.manifest, theirs.manifest, build) },
  );
}
