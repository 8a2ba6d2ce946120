// mortise-tui in a real pseudo-terminal. xterm's emulator says what a user would see.
import fs from 'node:fs';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { expect, onTestFinished, test } from 'vitest';
import { dist, mortise, run, succeeds, testEnvironment } from '../support/programs.ts';
import { project } from '../support/project.ts';

const [DOWN, LEFT, ESCAPE, CTRL_A, CTRL_C, CTRL_K] = ['\x1b[B', '\x1b[D', '\x1b', '\x01', '\x03', '\x0b'];
const tui = `${dist}/bin/mortise-tui`;

const LISTS = `
option(APP_FAST "Go faster" OFF)
set(APP_MODE small CACHE STRING "How large it is")
set_property(CACHE APP_MODE PROPERTY STRINGS small medium large)
string(ASCII 27 escape)
set(APP_TITLE plain CACHE STRING "100%s ^r 日本語 \${escape}[2J end")
set(SECRET 1 CACHE STRING "Seldom needed")
mark_as_advanced(SECRET)
if(APP_FAST)
  option(TURBO "Faster still" OFF)
endif()
if(APP_MODE STREQUAL large)
  message(FATAL_ERROR "Too large")
endif()
if(HANG)
  message(STATUS "Hanging")
  while(1)
  endwhile()
endif()
`;

function start({ root, build }, program, args, env = {}) {
  const size = { cols: 80, rows: 24 };
  const screen = new xterm.Terminal({ ...size, allowProposedApi: true });
  const variables = { XDG_CONFIG_HOME: `${root}/home`, TERM: 'xterm', DISPLAY: '', WAYLAND_DISPLAY: '', ...env };
  const child = spawn(program, args, { ...size, cwd: build, env: testEnvironment(variables) });
  child.onData((data) => screen.write(data));
  let hasEnded = false;
  const ended = new Promise((resolve) => child.onExit(({ exitCode }) => resolve(exitCode)));
  void ended.then(() => (hasEnded = true));
  onTestFinished(() => hasEnded || child.kill());
  const text = () => {
    const { active } = screen.buffer;
    const lines = Array.from({ length: screen.rows }, (_, y) => active.getLine(active.baseY + y));
    return lines.map((line) => line.translateToString().trimEnd()).join('\n');
  };
  return {
    ended,
    screen,
    text,
    /** Types, and waits until the screen matches. */
    async type(keys, expected) {
      child.write(keys);
      await expect.poll(text, { timeout: 60_000 }).toMatch(expected);
    },
    resize(cols, rows) {
      screen.resize(cols, rows);
      child.resize(cols, rows);
    },
  };
}

test("as ccmake, it edits, searches, undoes, explains, configures and generates with ccmake's keys", async () => {
  const made = project(LISTS, {}, { languages: 'NONE' });
  const cache = () => fs.readFileSync(`${made.build}/CMakeCache.txt`, 'utf8');
  fs.mkdirSync(made.build, { recursive: true });
  succeeds(mortise(['--make-shims', `${made.root}/bin`]));
  const user = start(made, `${made.root}/bin/ccmake`, [made.source], { CMAKE_GENERATOR: '' });
  await user.type('', 'The cache is empty');
  // The keys after c are typed while it configures.
  await user.type('c\r', />APP_FAST +\* ON +edited/);
  expect(user.text()).not.toContain('SECRET');
  await user.type('c', />TURBO +\* OFF/);
  await user.type('u', />APP_FAST +OFF +edited/);
  await user.type('U', />APP_FAST +ON +changed/);
  await user.type('w', /APP_FAST:BOOL = "ON"[^]*option\(APP_FAST "Go faster" OFF\)/);

  await user.type(`e${DOWN}${LEFT}c`, /Too large[^]*There were errors/);
  await user.type('e ', />APP_MODE +small/);
  await user.type('j', 'APP_TITLE: 100%s ^r 日本語 \ufffd[2J end');
  await user.type(`\rlost${ESCAPE}`, />APP_TITLE +plain\n/);
  await user.type(`i${CTRL_A}${CTRL_K}é "x" 語${LEFT}日\r`, />APP_TITLE +é "x" 日語 +edited/);
  await user.type('/nothing\r', 'No entry has "nothing" in its name');
  await user.type('/secr\r', />SECRET +1[^]*Advanced \(on\)/);
  await user.type('d', />SECRET +1 +removed/);
  await user.type('r/app_\rnnN', />APP_MODE/);
  await user.type('h', /Choices +small, medium, large/);
  user.resize(60, 10);
  await user.type('e', /Page 1 of [2-9][^]*\[q\] Quit/);
  user.resize(80, 24);

  await user.type('aHANG:BOOL=ON\rc', /Hanging[^]*Configuring/);
  await user.type(CTRL_C, 'Stopped.');
  await user.type('acmake “-DEXTRA=a b” -DHANG=OFF\r', />EXTRA +a b +added/);
  await user.type('g', 'Build files have been written to');
  expect(await user.ended).toBe(0);
  await expect.poll(() => user.screen.buffer.active.type).toBe('normal');
  for (const line of ['APP_FAST:BOOL=ON', 'APP_TITLE:STRING=é "x" 日語', 'EXTRA:UNINITIALIZED=a b', 'SECRET:STRING=1'])
    expect(cache()).toContain(`${line}\n`);

  // With no desktop, edit_cache is the editor too. Leaving saves nothing.
  const before = cache();
  const again = start(made, 'make', ['edit_cache']);
  await again.type('', />APP_FAST +ON +changed/);
  await again.type('\rq', 'Left with 1 unsaved edit');
  expect(await again.ended).toBe(0);
  expect(cache()).toBe(before);

  const switching = start(made, tui, ['.', '-G', 'Ninja', '-UEXT*']);
  await switching.type('', /The tree will use Ninja[^]*APP_FAST=ON[^]*Start afresh/);
  await switching.type('yg', 'Build files have been written to');
  expect(cache()).toContain('APP_FAST:BOOL=ON');
  expect(cache()).not.toContain('EXTRA:');
  const underNinja = start(made, 'ninja', ['edit_cache']);
  await underNinja.type('', />APP_FAST +ON/);
  await underNinja.type('q', /^(?![^]*APP_FAST)/);
  expect(await underNinja.ended).toBe(0);
});

test('it says what is wrong with how it was started, and edit_cache prefers a desktop', async () => {
  const made = project('', { 'bin/mortise-gui': '#!/bin/sh\necho "window for $*"\n' }, { languages: 'NONE' });
  fs.mkdirSync(made.build, { recursive: true });
  expect(run(tui, [made.source])).toMatchObject({ status: 1, stderr: expect.stringContaining('needs a terminal') });
  const nowhere = start(made, tui, ['nowhere']);
  await nowhere.type('', /mortise-tui: [^]*n\n?o\n?w\n?h\n?e\n?r\n?e/);
  expect(await nowhere.ended).toBe(1);

  fs.chmodSync(`${made.source}/bin/mortise-gui`, 0o755);
  const desktop = { DISPLAY: 'any', MORTISE_COMMAND_DIRECTORY: `${made.source}/bin` };
  await start(made, tui, ['--or-window', '-B', 'here'], desktop).type('', 'window for -B here');
});
