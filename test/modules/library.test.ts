// All that the module library asks of the engine exists, also in the branches that Linux never takes.
import { expect, test } from 'vitest';
import { hasTool } from '../../engine/cli/tools/index.ts';
import { builtinsFor } from '../../engine/commands/index.ts';
import { installForms } from '../../engine/commands/install/index.ts';
import { targetCommands } from '../../engine/commands/targets/index.ts';
import { toolchainCommands } from '../../engine/commands/toolchain/index.ts';
import { hasExpression } from '../../engine/genex/evaluate.ts';
import { Paths } from '../../engine/host/paths.ts';
import { isBlockCommand } from '../../engine/language/nesting.ts';
import { isPolicyId } from '../../engine/language/policies.ts';
import { scriptCommands } from '../../engine/session/dashboard/script-commands.ts';
import { Session } from '../../engine/session/session.ts';
import { hostIn, runScript } from '../language/in-process.ts';
import { scratch } from '../support/scratch.ts';
import { readLibrary } from './library.ts';
import { keywordsInManual, wordsKnownTo } from './vocabulary.ts';

const { calls, fileCount, unparsed } = readLibrary();
// Some commands are wrapped in the full table, and their own tables have them bare.
const builtins = { ...builtinsFor('project'), ...targetCommands, ...toolchainCommands, install: installForms };
const isLiteral = (word) => word !== undefined && !/[$@]/.test(word);
const distinct = (items) => [...new Set(items)].sort();
const foundIn = (pattern) => distinct(calls.flatMap(({ words }) => words.join(' ').match(pattern) ?? []));

test('every module parses, except templates of other languages and of whole statements', () => {
  expect(fileCount).toBeGreaterThan(1500);
  expect(unparsed.map((line) => line.split(':')[0])).toEqual([
    'Modules/CheckTypeSizeMap.cmake.in',
    'Modules/exportheader.cmake.in',
  ]);
});

test('every command is built in, defined by a module, or refused by name', () => {
  const defined = calls.filter(({ command }) => command === 'function' || command === 'macro');
  const isDefined = new Set(defined.map(({ words }) => words[0].toLowerCase()));
  // A project may define these, and the modules call them only if it has.
  const hooks = calls.flatMap(({ command, words }) => (/^(else)?if$/.test(command) ? words.join(' ') : []));
  const isHook = (name) => hooks.some((condition) => condition.toLowerCase().includes(`command ${name}`));
  const unknown = distinct(calls.map(({ command }) => command)).filter(
    (name) => !Object.hasOwn(builtins, name) && !isBlockCommand(name) && !isDefined.has(name) && !isHook(name),
  );
  expect(unknown.filter((name) => !Object.hasOwn(scriptCommands, name))).toEqual([]);
  for (const name of unknown)
    expect(runScript(scratch(), `${name}()`).output).toContain(`${name}() works only in a dashboard`);
});

test('every subcommand is in its table', () => {
  const dispatched = calls.filter(({ command, words }) => builtins[command]?.subcommands && isLiteral(words[0]));
  const missing = dispatched.filter(({ command, words }) => !Object.hasOwn(builtins[command].subcommands, words[0]));
  expect(missing.map(({ command, words, place }) => `${command}(${words[0]}) at ${place}`)).toEqual([]);
  expect(dispatched.map(({ words }) => words[0])).toContain('READ_MACHO');
});

test('every keyword is one that the code of its command reads', () => {
  // Modules also gather keywords in lists before they pass them on, so a keyword counts wherever it is written.
  const written = new Set(calls.flatMap(({ words }) => words));
  const missing = [];
  let checked = 0;
  for (const name of distinct(calls.map(({ command }) => command)).filter((each) => Object.hasOwn(builtins, each))) {
    const known = wordsKnownTo(builtins[name]);
    const keywords = [...keywordsInManual(name)].filter((keyword) => written.has(keyword));
    missing.push(...keywords.filter((keyword) => !known.has(keyword)).map((keyword) => `${name}(${keyword})`));
    checked += keywords.length;
  }
  // It belongs to install(SBOM), an experiment that is refused by name.
  expect(missing).toEqual(['install(FORMAT)']);
  expect(checked).toBeGreaterThan(400);
});

test('every key of cmake_host_system_information() has an answer on Windows, which has them all', () => {
  const queries = calls.filter(({ command }) => command === 'cmake_host_system_information');
  const keys = distinct(queries.map(({ words }) => words[3]))
    .filter((key) => key !== 'WINDOWS_REGISTRY')
    .flatMap((key) => (isLiteral(key) ? key : [15, 16, 17, 18].map((major) => key.replace(/\$\{\w+\}/, major))));
  expect(keys).toEqual(expect.arrayContaining(['VS_17_DIR', 'VS_MSBUILD_COMMAND', 'MSYSTEM_PREFIX']));
  // That one has an answer only under a Visual Studio generator, where the tests under Wine ask for it.
  const asked = keys.filter((key) => key !== 'VS_MSBUILD_COMMAND');
  expect(wordsKnownTo(builtins.cmake_host_system_information)).toContain('VS_MSBUILD_COMMAND');
  const folder = scratch({ 'ask.cmake': `cmake_host_system_information(RESULT all QUERY ${asked.join(' ')})` });
  const host = Object.assign(hostIn(folder), { paths: new Paths(true) });
  const events = [];
  const session = new Session(host, (event) => events.push(event.text));
  expect(session.runScript({ file: `${folder}/ask.cmake`, commandLine: [] }), events.join('')).toBe(0);
});

test('every -E command exists', () => {
  const tools = foundIn(/(?<=COMMAND[}>@]"? -E )\w+/g);
  expect(tools).toEqual(expect.arrayContaining(['vs_link_exe', 'cmake_llvm_rc', 'copy_if_different']));
  expect(tools.filter((name) => !hasTool(name))).toEqual([]);
});

test('every generator expression and policy exists', () => {
  const names = foundIn(/(?<=\$<)[A-Z_]+(?=[:>])/g);
  const policies = foundIn(/\bCMP\d{4}\b/g);
  expect(Math.min(names.length, policies.length)).toBeGreaterThan(20);
  expect(names.filter((name) => !hasExpression(name))).toEqual([]);
  expect(policies.filter((id) => !isPolicyId(id))).toEqual([]);
});
