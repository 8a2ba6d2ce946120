// What the check cache works out that a wrapper script would run is what the real shell runs.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fingerprints } from '../../engine/checks/cache/fingerprints.ts';
import { Launches } from '../../engine/checks/cache/wrappers/launch.ts';
import { Environment } from '../../engine/host/environment.ts';
import { NodeHost } from '../../engine/host/node/node-host.ts';
import { dist, run, succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const host = new NodeHost({ libraryDirectory: `${dist}/lib` });
const variables = { PATH: '/usr/bin:/bin', FLAGS: ' -a  -b ', EMPTY: '', STAR: 'a*', KEPT: 'old' };

function launcherIn(root) {
  let count = 0;
  return (text, args) => {
    const path = `${root}/wrapper${count++}`;
    fs.writeFileSync(path, text, { mode: 0o755 });
    const launches = new Launches(host, new Fingerprints(host));
    const folder = { directory: `${root}/check`, files: {} };
    return { path, ...launches.of([path, ...args], Environment.fromRecord(variables, false), folder) };
  };
}

test('a script that does more than put a command together has to be run', () => {
  const launch = launcherIn(scratch({}));
  const bodies = {
    'exec gcc $(cat /flags) "$@"': 'line 2 of the script',
    '. /settings\nexec gcc "$@"': 'runs .',
    'gcc "$@" || true': 'runs gcc',
    'gcc "$@"\nexit 0': 'runs gcc',
    'exec gcc "$@" 2>>/log': 'line 2 of the script',
    'exec gcc -D$RANDOM "$@"': "shell's own variable RANDOM",
    'exec gcc $UNSET "$@"': '$UNSET, which is not set',
    'exec gcc /flags/* "$@"': 'expands a wildcard',
    'cd /\nexec gcc "$@"': 'runs cd',
    '[ -f made.o ] && exit 1\nexec gcc "$@"': 'which the check may make',
    'echo "$@" >>/no/such/log\nexec gcc "$@"': 'writes to /no/such/log',
  };
  for (const [body, reason] of Object.entries(bodies))
    expect(launch(`#!/bin/sh\n${body}\n`, ['a.c']).whyOpaque, body).toContain(reason);
});

/** Random scripts, of which some go beyond what is understood. */
function scriptFrom(pick, root, isBash) {
  const some = (make) => Array.from({ length: pick(1, 2, 3) }, make);
  const piece = () =>
    pick(
      '-x',
      'a.c',
      '"a b"',
      "'$1'",
      '\\ ',
      '""',
      '$1',
      '"$2"',
      '$#',
      '$FLAGS',
      '"$FLAGS"',
      '${w}',
      '"$w"',
      '$EMPTY',
      '"$*"',
      '"-I$w"',
      '"\\$\\a"',
    );
  const list = () => pick('"$@"', '$@', '$*', '"${@}"', isBash ? '"${all[@]}"' : '$w', isBash ? '${all[@]}' : '"x$@"');
  const word = () => pick(piece, piece, list, () => piece() + piece())();
  const words = () => some(word).join(' ');
  const pattern = () => pick('*', '-*', '*.c', '"*"', '/*', '$STAR', '"$STAR"', 'a.c', '""', '*" "*', '$w');
  const path = () => pick(`${root}/file`, root, `${root}/none`);
  const single = () =>
    pick(
      `[ "$w" = ${piece()} ]`,
      `[ $w != -x ]`,
      'test -n "$w"',
      `[ -z ${piece()} ]`,
      `[ -${pick('e', 'f', 'd')} ${path()} ]`,
      'true',
      'false',
    );
  const inner = () => pick(`$w == ${pattern()}`, `"$1" != ${pattern()}`, '$w == *.@(c|cc)', `-f ${path()}`, '-z $w');
  const joined = (make) => some(make).reduce((left, right) => `${left} ${pick('&&', '||')} ${right}`);
  const condition = () => (isBash && pick(true, false) ? `[[ ${joined(inner)} ]]` : joined(single));
  const simple = () =>
    pick(
      `w=${word()}`,
      `KEPT=${piece()}`,
      `export NEW=${piece()}`,
      `set -- ${words()}`,
      'shift',
      ': # a comment',
      isBash ? `all${pick('=', '+=')}(${words()})` : 'set -e',
      `echo ${words()} >> ${root}/log`,
    );
  const handover = () => `${root}/show-cc ${words()}`;
  const body = (depth) =>
    some(() => statement(depth - 1))
      .join(pick('\n', '; ', '\n\n# Note.\n'))
      .replace(/ # a comment;/g, ';');
  const statement = (depth) => {
    if (depth === 0) return simple();
    return pick(
      simple,
      () => `${condition()} && ${pick(simple(), `exec ${handover()}`)}`,
      () =>
        `if ${condition()}; then ${body(depth)}\n${pick('', `elif ${condition()}\nthen ${body(depth)}\n`)}else ${body(depth)}\nfi`,
      () => `for w${pick('', ` in ${words()}`)}; do ${body(depth)}\ndone`,
      () => `case ${word()} in ${some(() => `${pattern()}|${pattern()}) ${body(depth)}\n;;`).join(' ')} esac`,
    )();
  };
  return `#!/bin/${isBash ? 'bash' : 'sh'}\nw=a.c\n${isBash ? 'all=()\n' : ''}${body(2)}\n${pick('exec ', '')}${handover()}\n`;
}

test('sh and Bash run the command that was worked out', () => {
  const source = `#include <stdio.h>\n#include <stdlib.h>
    int main(int count, char **words) {
      for (int at = 0; at < count; at++) printf("<%s>", words[at]);
      printf("%s %s", getenv("KEPT"), getenv("NEW") ? getenv("NEW") : "undefined");
    }`;
  const root = scratch({ 'show.c': source, file: '' });
  succeeds(run('cc', ['show.c', '-o', 'show-cc'], { cwd: root }));
  const launch = launcherIn(root);
  const count = Number(process.env.MORTISE_TEST_RUNS ?? 600);
  let understood = 0;
  for (const seed of fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: count })) {
    const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 500 });
    let used = 0;
    const pick = (...choices) => choices[numbers[used++ % numbers.length] % choices.length];
    const text = scriptFrom(pick, root, pick(true, false));
    const args = [pick('-c', 'a b', 'a.c'), pick('', '/x.cc', 'ab'), '-o', 'a.o'];
    const { path, words, environment, whyOpaque } = launch(text, args);
    if (whyOpaque) continue;
    understood++;
    const expected = `${words.map((word) => `<${word}>`).join('')}${environment.get('KEPT')} ${environment.get('NEW')}`;
    expect(run(path, args, { cwd: root, env: variables }), text).toMatchObject({ stdout: expected, stderr: '' });
  }
  expect(understood).toBeGreaterThan(count / 5);
});
