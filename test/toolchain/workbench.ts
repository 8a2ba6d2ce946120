// A project that is configured in one new build tree after another, with a check cache and a compiler of its own.
import fs from 'node:fs';
import path from 'node:path';
import { mortise, run, succeeds } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';

/** A compiled wrapper. It notes each run and its locale, and then becomes the system's compiler. */
const countingCompiler = `
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int count, char **words) {
  char **all = calloc(count + 2, sizeof *all);
  FILE *log = fopen(LOG, "a");
  fprintf(log, "%s ", getenv("LC_ALL") ? getenv("LC_ALL") : "-");
  for (int at = 0; at < count; at++) fprintf(log, "%s ", all[at] = words[at]);
  fputc('\\n', log);
  fclose(log);
  all[0] = "cc";
  all[count] = EXTRA;
  return execvp("cc", all);
}`;

export function workbench(lists, files = {}) {
  const root = scratch({
    'source/CMakeLists.txt': `cmake_minimum_required(VERSION 4.3)\nproject(sample C)\n${lists}`,
    'counting.c': countingCompiler,
    ...files,
  });
  const at = (file) => path.join(root, file);
  const cc = (...args) => succeeds(run('cc', args, { cwd: root }));
  const installCompiler = (extra) =>
    cc('counting.c', '-o', 'counting-cc', `-DLOG="${at('runs')}"`, `-DEXTRA="${extra}"`);
  installCompiler('-DFIRST_COMPILER');
  let trees = 0;

  /** The answers are the cache entries whose names start with HAVE_ or RUN_. */
  function configure(env = {}) {
    const build = at(`build${++trees}`);
    fs.writeFileSync(at('runs'), '');
    const args = ['-S', at('source'), '-B', build, '-G', 'Ninja', `-DROOT=${root}`];
    const { stdout } = succeeds(mortise(args, { env: { CC: at('counting-cc'), XDG_CACHE_HOME: at('cache'), ...env } }));
    const entries = fs
      .readFileSync(path.join(build, 'CMakeCache.txt'), 'utf8')
      .matchAll(/^((?:HAVE|RUN)_\w+):\w+=(.*)/gm);
    const lines = fs.readFileSync(at('runs'), 'utf8').split('\n').filter(Boolean);
    // By these, the cache and the modules ask the compiler who it is and what it would do.
    const isQuestion = (line) => / \/dev\/null | -print-search-dirs | -### | --version | -print-sysroot /.test(line);
    return {
      build,
      stdout,
      answers: Object.fromEntries([...entries].map(([, name, value]) => [name, value])),
      runs: lines.filter((line) => !isQuestion(line)),
    };
  }
  const remove = (file) => fs.rmSync(at(file), { recursive: true });
  return { at, cc, configure, installCompiler, remove, write: (changed) => writeFiles(root, changed) };
}
