// What comes of building, testing and installing a configured tree.
import fs from 'node:fs';
import os from 'node:os';
import { run } from '../../support/programs.ts';
import type { Fact, FactsByKind } from './facts.ts';
import { installedFiles } from './file-facts.ts';

export interface Programs {
  readonly cmake: string;
  readonly ctest: string;
}

const isProduct = (name: string): boolean => /\.(?:o|obj|a|so[.\d]*|elf|hex|bin)$/.test(name);

function changeTimesIn(build: string): Map<string, number> {
  const names = fs.readdirSync(build, { recursive: true, encoding: 'utf8' });
  const products = names.filter((name) => isProduct(name) && !/^CMakeFiles\/\d/.test(name));
  return new Map(products.map((name) => [name, fs.lstatSync(`${build}/${name}`).mtimeMs]));
}

/** Builds twice, tests, and installs below `work`. */
export function buildFacts(
  { cmake, ctest }: Programs,
  work: string,
  environment: object,
  neutral: (text: string) => string,
): FactsByKind {
  const build = `${work}/build`;
  const prefix = `${work}/installed`;
  // DESTDIR also catches what a project installs to an absolute destination.
  const env = { ...environment, DESTDIR: prefix };
  const built = run(cmake, ['--build', build, '-j', String(os.availableParallelism())], { env });
  if (built.status !== 0) throw new Error(`${cmake} did not build:\n${built.output.slice(-2000)}`);
  const before = changeTimesIn(build);
  run(cmake, ['--build', build], { env });
  const products = [...changeTimesIn(build)].map(([name, time]): Fact => [
    name,
    before.get(name) === time ? 'is made once' : 'is made again',
  ]);
  const tested = run(ctest, ['--test-dir', build], { env: environment }).stdout;
  const verdicts = [...tested.matchAll(/Test +#\d+: (.*?) \.+[ *]*(\w+)/g)];
  fs.mkdirSync(prefix);
  const { status } = run(cmake, ['--install', build], { env });
  const installed = [['the exit code', String(status)] as const, ...installedFiles(prefix, neutral)];
  fs.rmSync(prefix, { recursive: true });
  return { built: products, tested: verdicts.map(([, name, verdict]) => [name!, verdict!]), installed };
}
