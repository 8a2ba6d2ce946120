// The record of choices, from the window's service: older trees, presets, and random edits by every route.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startService } from '../service/support.ts';
import { isInstalled, mortise, reference, referenceProgram, run, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { choicesIn, editByHand, firstReleaseTree, valuesIn } from './support.ts';

const changesOf = async (ask) => (await ask('describeChanges', { presetName: '' })).changes;

test('a tree that the first release made on the command line opens with its preset, and can leave it', async () => {
  const { build } = firstReleaseTree('command-line');
  const { ask, run: step } = startService([build]);
  expect((await ask('state')).presets.selected).toBe('full');
  expect((await changesOf(ask)).map(({ name, by }) => `${name} ${by}`)).toEqual([
    'BY_OPTION commandLine',
    'BY_PRESET preset',
    'BY_SCRIPT inferred',
    'LEVEL preset',
  ]);
  await ask('open', { preset: 'plain' });
  await step('configure');
  // A choice that names the default can be reset like any other.
  succeeds(mortise(['-B', build, '-DUNTOUCHED=OFF']));
  expect((await changesOf(ask)).map(({ name }) => name)).toContain('UNTOUCHED');
  await ask('reset', { names: ['UNTOUCHED'] });
  await step('configure');
  expect(choicesIn(build)).toEqual({ BY_OPTION: 'ON by commandLine', BY_SCRIPT: 'ON by inferred' });
  expect(valuesIn(build)).toMatchObject({ BY_PRESET: 'OFF', LEVEL: 'low' });
});

const ENTRIES = {
  VIDEO: ['BOOL', 'OFF'],
  CAMERA: ['BOOL', 'OFF'],
  EXTRAS: ['BOOL', 'ON'],
  BASE: ['STRING', 'two', 'a b', 'x;y', "it's $HOME"],
  TOOL: ['FILEPATH', '/bin/true', '/bin/false'],
  CMAKE_BUILD_TYPE: ['STRING', 'Debug', 'MinSizeRel'],
  CMAKE_C_FLAGS_RELEASE: ['STRING', '-O1', '-O3 -DNDEBUG -DMINE'],
};
const PRESETS = { small: { BASE: 'small' }, large: { BASE: 'large', EXTRAS: 'ON', CMAKE_BUILD_TYPE: 'Debug' } };
const LISTS = `include(CMakeDependentOption)
  option(VIDEO "" ON)
  cmake_dependent_option(CAMERA "" ON VIDEO OFF)
  option(EXTRAS "" OFF)
  if(EXTRAS)
    set(EXTRA_LEVEL 3 CACHE STRING "")
  endif()
  set(BASE one CACHE STRING "")
  set(DERIVED "\${BASE}-x" CACHE STRING "")
  set(DETECTED \${CMAKE_C_COMPILER_ID} CACHE STRING "")
  find_program(TOOL sh)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()`;

/** A tree, a window on it, and what the user believes that they have chosen. */
class User {
  own = {};
  ofPreset = {};
  displaced = {};

  constructor() {
    const configurePresets = Object.entries(PRESETS).map(([name, cacheVariables]) => ({ name, cacheVariables }));
    this.made = project(LISTS, { 'CMakePresets.json': JSON.stringify({ version: 3, configurePresets }) });
    this.folders = ['-S', this.made.source, '-B', this.made.build];
    succeeds(this.made.configure('-DCMAKE_C_COMPILER=gcc'));
    this.window = startService(this.folders);
  }

  get chosen() {
    return { ...this.ofPreset, ...this.own };
  }

  configure(...args) {
    succeeds(mortise([...this.folders, ...args]));
  }

  /** The window has seen the tree as it is before `act`, and has succeeded after it. */
  async inWindow(act) {
    await changesOf(this.window.ask);
    await act(this.window.ask);
    expect((await this.window.ask('state')).activity.outcome?.result).not.toBe('failed');
  }

  set(name, value) {
    this.own[name] = value;
    delete this.displaced[name];
  }

  /** The value that an entry has already is no edit, in a table or in a file. */
  isNews(name, value) {
    return valuesIn(this.made.build)[name] !== value && PRESETS[this.preset]?.[name] !== value;
  }

  enterPreset(preset, winsOverOwn) {
    this.preset = preset;
    this.ofPreset = { ...PRESETS[preset] };
    for (const name of Object.keys(this.displaced)) if (!(name in this.ofPreset)) this.set(name, this.displaced[name]);
    for (const name of Object.keys(this.own).filter((each) => winsOverOwn && each in this.ofPreset)) {
      this.displaced[name] = this.own[name];
      delete this.own[name];
    }
  }

  /** Each of these configures in the window, which sets the selected preset's variables again. */
  afterWindowConfigure() {
    this.ofPreset = { ...PRESETS[this.preset] };
  }

  async switchTo(change) {
    await this.inWindow(async (ask) => {
      await ask('proposeSetup', change((await ask('state')).setup));
      await ask('confirmSwitch', { keep: (await ask('state')).switchPlan.kept.map(({ name }) => name) });
    });
    this.afterWindowConfigure();
  }
}

const otherGenerator = (generator) => (generator === 'Ninja' ? 'Unix Makefiles' : 'Ninja');
const otherCompiler = (compiler) => (compiler.includes('clang') ? 'gcc' : 'clang');

const ROUTES = {
  async window(user, { name, type, value }) {
    if (!user.isNews(name, value)) return;
    await user.inWindow(async (ask) => {
      await user.window.set({ [name]: value }, type);
      await ask('run', { step: 'configure' });
    });
    user.set(name, value);
    user.afterWindowConfigure();
  },
  define(user, { name, value }) {
    user.configure(`-D${name}=${value}`);
    user.set(name, value);
  },
  remove(user, { number }) {
    const names = Object.keys(user.own).filter((name) => !(name in (PRESETS[user.preset] ?? {})));
    if (names.length === 0) return;
    const name = names[number % names.length];
    user.configure(`-U${name}`);
    delete user.own[name];
  },
  script(user, { name, type, value }) {
    user.made.write({ 'seed.cmake': `set(${name} [[${value}]] CACHE ${type} "" FORCE)` });
    user.configure('-C', `${user.made.source}/seed.cmake`);
    user.set(name, value);
  },
  hand(user, { name, type, value }) {
    if (!user.isNews(name, value)) return;
    editByHand(user.made.build, name, value, type);
    user.set(name, value);
  },
  presetOnCommandLine(user, { number }) {
    const preset = Object.keys(PRESETS)[number % 2];
    user.configure('--preset', preset);
    user.enterPreset(preset, true);
  },
  async presetInWindow(user, { number }) {
    const preset = Object.keys(PRESETS)[number % 2];
    await user.inWindow(async (ask) => {
      await ask('open', { preset });
      await ask('run', { step: 'configure' });
    });
    user.enterPreset(preset, false);
  },
  compilerInWindow: (user) =>
    user.switchTo((setup) => ({
      ...setup,
      variables: { CMAKE_C_COMPILER: otherCompiler(setup.variables.CMAKE_C_COMPILER) },
    })),
  generatorInWindow: (user) => user.switchTo((setup) => ({ ...setup, generator: otherGenerator(setup.generator) })),
  bothOnCommandLine(user) {
    const { CMAKE_GENERATOR, CMAKE_C_COMPILER } = valuesIn(user.made.build);
    const compiler = `-DCMAKE_C_COMPILER=${otherCompiler(CMAKE_C_COMPILER)}`;
    user.configure('--keep-choices', '-G', otherGenerator(CMAKE_GENERATOR), compiler);
  },
  deleteAndUndo: (user) =>
    user.inWindow(async (ask) => {
      await ask('deleteCache');
      await ask('restoreCache', { direction: 'undo' });
    }),
};

// Every story takes every route, in an order of its own. MORTISE_TEST_STORIES asks for more of them.
const edit = fc.tuple(fc.constantFrom(...Object.keys(ENTRIES)), fc.nat(99)).map(([name, number]) => {
  const [type, ...values] = ENTRIES[name];
  return { name, type, value: values[number % values.length], number };
});
const routes = Object.keys(ROUTES);
const story = fc.tuple(
  fc.shuffledSubarray(routes, { minLength: routes.length }),
  fc.array(edit, { minLength: routes.length, maxLength: routes.length }),
);
const stories = fc.sample(story, { seed: 15, numRuns: Number(process.env.MORTISE_TEST_STORIES ?? 2) });

test.skipIf(!isInstalled('clang')).each(stories)('no choice is lost and none is invented: %j', async (order, edits) => {
  const user = new User();
  const { build, root } = user.made;
  for (const [index, route] of order.entries()) {
    await ROUTES[route](user, edits[index]);
    const recorded = Object.entries(choicesIn(build)).filter(([name]) => name !== 'CMAKE_C_COMPILER');
    const values = recorded.map(([name, text]) => [name, text.replace(/ by \w+$/, '')]);
    expect(Object.fromEntries(values), `after ${route}`).toEqual(user.chosen);
    expect(valuesIn(build), `after ${route}`).toMatchObject(user.chosen);
  }

  // CMake, given the export, must make the tree that it makes from what the user chose, and that a fresh start makes.
  const { commandLine } = await user.window.ask('describeChanges', { presetName: '' });
  await user.inWindow((ask) => ask('startAfresh', {}));
  const compared = [...Object.keys(ENTRIES), 'DERIVED', 'DETECTED', 'EXTRA_LEVEL', 'CMAKE_GENERATOR', 'CMAKE_C_FLAGS'];
  const stateOf = (tree) => compared.map((name) => `${name}=${valuesIn(tree)[name]}`);
  const ours = stateOf(build);
  const { CMAKE_GENERATOR, CMAKE_C_COMPILER } = valuesIn(build);
  fs.rmSync(build, { recursive: true });
  succeeds(run('sh', ['-c', commandLine.replace(/^mortise/, `"${referenceProgram()}"`)]));
  expect(stateOf(build)).toEqual(ours);
  const options = Object.entries({ ...user.chosen, CMAKE_C_COMPILER }).map(([name, value]) => `-D${name}=${value}`);
  succeeds(reference(['-S', user.made.source, '-B', `${root}/direct`, '-G', CMAKE_GENERATOR, ...options]));
  expect(stateOf(`${root}/direct`)).toEqual(ours);
});
