// Reads files of small projects, and says what CMake and Mortise each make of one.
//
//   #### TITLE: WORDS    starts a project, whose CMakeLists.txt follows, without its first lines
//   ## PATH              starts another file of that project
//   #$ COMMAND           runs in the build tree after configuring, with the program in $CMAKE; its output counts
//
// WORDS are the languages to enable, cache entries as NAME=VALUE, and these:
//   a name in platforms.ts   the toolchain, "linux" by default
//   bare                     the case calls project() itself
//
// A case may call show(VARIABLE...), whose values count, and name the sources in `commonFiles`.
// TEST_FOLDER is the folder of all tests.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { testFacts, toolCommands } from '../conformance/compare/command-facts.ts';
import { compareFacts, describeDifference } from '../conformance/compare/facts.ts';
import { fileFacts } from '../conformance/compare/file-facts.ts';
import { diagnosticsIn, withBoth } from './both.ts';
import { platforms, writeToolchain } from './platforms.ts';
import { projectRoot, run } from './programs.ts';
import { scratch, writeFiles } from './scratch.ts';

const commonFiles = {
  'a.c': 'int a(void) { return 0; }\n',
  'a.h': '',
  'main.c': 'int main(void) { return 0; }\n',
  'main.cpp': 'int main() {}\n',
  'show.cmake': `
    function(show)
      foreach(shown IN LISTS ARGN)
        if(DEFINED \${shown})
          message(STATUS "> \${shown}=\${\${shown}}")
        else()
          message(STATUS "> \${shown} is not defined")
        endif()
      endforeach()
    endfunction()`,
};

function parseCase(text) {
  const [, title, words, rest] = /^(.*?)(?:: (.*))?\n([^]*)$/.exec(text);
  const [lists, ...namesAndTexts] = rest.split(/^## (.*)\n/m);
  const files = {};
  for (let at = 0; at < namesAndTexts.length; at += 2) files[namesAndTexts[at]] = namesAndTexts[at + 1];
  const commands = rest.match(/(?<=^#\$ ).*/gm) ?? [];
  return { title, words: words?.split(' ') ?? [], lists, files, commands };
}

export function readCases(file) {
  return fs
    .readFileSync(file, 'utf8')
    .split(/^#### /m)
    .slice(1)
    .map(parseCase);
}

function layOut({ words, lists, files }, firstLines) {
  const root = scratch();
  const languages = words.filter((word) => word === 'C' || word === 'CXX');
  const project = words.includes('bare') ? '' : `project(sample ${languages.join(' ') || 'NONE'})`;
  const text = [...firstLines, 'include(show.cmake)', project, lists].join('\n');
  writeFiles(`${root}/source`, { ...commonFiles, ...files, 'CMakeLists.txt': text });
  for (const [name, content] of Object.entries(files)) {
    if (content.startsWith('#!')) fs.chmodSync(`${root}/source/${name}`, 0o755);
  }
  const definitions = Object.fromEntries(words.filter((word) => word.includes('=')).map((word) => word.split('=')));
  definitions.CMAKE_TOOLCHAIN_FILE = writeToolchain(root, words.find((word) => word in platforms) ?? 'linux');
  definitions.TEST_FOLDER = `${projectRoot}/test`;
  return {
    root,
    source: `${root}/source`,
    build: `${root}/build`,
    definitions,
    env: { HOME: `${root}/build/home` },
  };
}

function observe(sample, trial, { command, configure }) {
  const { succeeded, output } = configure(trial);
  const neutral = (text) =>
    text
      .replaceAll(command, '<program>')
      .replaceAll(command.replace('/bin/', '/libexec/'), '<program>')
      .replaceAll(trial.root, '')
      .replace(/\/[^\s";=]*\/share\/cmake-4\.3/g, '<modules>');
  const facts = {
    outcome: [['succeeded', String(succeeded)]],
    diagnostics: diagnosticsIn(output).map((head) => [head, 'reported']),
    shown: (output.match(/(?<=^-- > ).*/gm) ?? []).map((line, index) => [String(index), line]),
  };
  if (succeeded) {
    Object.assign(facts, fileFacts(trial.build, neutral));
    const hasCommands = /add_(?:library|executable|test)\(/.test(sample.lists + Object.values(sample.files));
    if (hasCommands) Object.assign(facts, toolCommands(trial.build), { tests: testFacts(trial.build) });
    const options = { cwd: trial.build, env: { ...trial.env, CMAKE: command } };
    facts.afterwards = sample.commands.map((line) => [line, run('sh', ['-c', line], options).output]);
  }
  for (const [kind, all] of Object.entries(facts)) facts[kind] = all.map((fact) => fact.map(neutral));
  return { facts, output, succeeded };
}

/** CMake's observation and Mortise's. `firstLines` start the CMakeLists.txt. */
export function observeBoth(sample, firstLines = ['cmake_minimum_required(VERSION 4.3)']) {
  const trial = layOut(sample, firstLines);
  return withBoth(trial.build, (program) => observe(sample, trial, program));
}

export function differencesBetween(expected, actual) {
  const { differences } = compareFacts(expected.facts, actual.facts);
  const isAlike = expected.succeeded === actual.succeeded;
  return differences
    .filter(({ kind }) => isAlike || kind === 'outcome' || kind === 'diagnostics')
    .map(describeDifference);
}

/** A test for each case of the file. Its title says whether CMake takes it: that of a faulty one starts with "refuses". */
export function testCases(file) {
  test.for(readCases(file).map((sample) => [sample.title, sample]))('%s', ([, sample]) => {
    const [expected, actual] = observeBoth(sample);
    expect(expected.succeeded, expected.output).toBe(!sample.title.startsWith('refuses'));
    const differences = differencesBetween(expected, actual);
    expect(differences.length, `\n${differences.join('\n')}\n`).toBe(0);
  });
}
