import fs from 'node:fs';
import { expect, test } from 'vitest';
import { mortise, reference } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';

const logs = 'echo "${0##*/} $*" >> log';
const tools = {
  link: `#!/bin/sh\n${logs}\nfor word; do case $word in /MANIFESTFILE:*) touch "\${word#*:}";; esac; done\nexit $LINK_CODE`,
  rc: `#!/bin/sh\n${logs}\nexit $RC_CODE`,
  mt: `#!/bin/sh\n${logs}\ncase $* in */notify_update) exit $MT_CODE;; esac`,
};

/** Runs "-E <line>" among tools that only log their arguments. */
function link(program, line, env = {}) {
  const cwd = scratch({ ...tools, log: '', 'int/.keep': '', 'own.manifest': '', 'more.rsp': '/INCREMENTAL' });
  for (const name of Object.keys(tools)) fs.chmodSync(`${cwd}/${name}`, 0o755);
  const [command, ...rest] = line.split(' ').filter(Boolean);
  const defaults = ['--msvc-ver=1944', '--intdir=int', '--rc=./rc', '--mt=./mt'];
  const { status, output } = program(['-E', command, ...defaults, ...rest], { cwd, env });
  const read = (name) => (fs.existsSync(`${cwd}/${name}`) ? fs.readFileSync(`${cwd}/${name}`, 'utf8') : '');
  const script = read('int/manifest.rc')
    .replace(/ \/\*.*?\*\//g, '')
    .replace(cwd, '')
    .trim();
  return { output, facts: { fails: status !== 0, log: read('log'), script } };
}

test.each([
  ['vs_link_exe --manifests -- ./link /out:a.exe /debug'],
  ['vs_link_dll --manifests own.manifest -- ./link /out:a.dll /INCREMENTAL /INCREMENTAL:NO /MANIFEST'],
  ['vs_link_exe --manifests own.manifest -- ./link /out:a.exe /MANIFEST:NO'],
  ['vs_link_exe --manifests -- ./link /out:a.exe /INCREMENTAL -manifest:no'],
  ['vs_link_exe --manifests own.manifest -- ./link /out:a.exe /INCREMENTAL /MANIFEST:NO'],
  ['vs_link_exe --manifests -- ./link /out:a.exe -incremental:yes'],
  ['vs_link_dll --manifests own.manifest -- ./link /out:a.dll /INCREMENTAL', { MT_CODE: '187' }],
  ['vs_link_exe --manifests -- ./link /out:a.exe /INCREMENTAL', { MT_CODE: '31' }],
  ['vs_link_exe --manifests -- ./link /out:a.exe /INCREMENTAL', { RC_CODE: '1' }],
  ['vs_link_exe --manifests -- ./link /out:a.exe /INCREMENTAL', { LINK_CODE: '5' }],
  ['vs_link_dll --msvc-ver=1600 --manifests own.manifest -- ./link /out:a.dll'],
  ['vs_link_exe --msvc-ver=1600 --manifests own.manifest -- ./link /out:a.exe /MANIFEST:NO'],
  ['vs_link_exe --unknown -- ./link /out:a.exe'],
])('%s runs the tools that CMake runs', (line, env) => {
  expect(link(mortise, line, env).facts).toEqual(link(reference, line, env).facts);
});

test('options in a response file count', () => {
  expect(link(mortise, 'vs_link_exe -- ./link /out:a.exe @more.rsp').facts.log).toMatch(/^rc .*\nlink .*\nmt /);
});

test('without mt, the linker embeds the manifest', () => {
  const { facts } = link(mortise, 'vs_link_exe --mt=CMAKE_MT-NOTFOUND -- ./link /out:a.exe /INCREMENTAL');
  expect(facts).toMatchObject({ fails: false, log: 'link /out:a.exe /INCREMENTAL /MANIFEST:EMBED,ID=1\n' });
});

test('a tool that fails is named with its command', () => {
  const { output } = link(mortise, 'vs_link_exe -- ./link /out:a.exe /INCREMENTAL', { RC_CODE: '3' });
  expect(output).toMatch(/"\.\/rc" exited with code 3[^]*\/fo int\/manifest\.res/);
});
