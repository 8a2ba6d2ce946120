import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reference, succeeds } from '../support/programs.ts';
import { project } from '../support/project.ts';

const call = (name, ...args) => fc.tuple(...args).map((values) => `$<${name}${values.join(',')}>`);
const word = fc.constantFrom('', 'a', 'B', 'a b', '0', '1', 'OFF', 'x-NOTFOUND', '1.2', '1.10', '007', 'a:b', 'é');
const path = fc
  .array(fc.constantFrom('/', '/', 'a', 'b.c', '.', '..', '.d', 'e.f.g'), { maxLength: 5 })
  .map((parts) => parts.join('').replace(/^\/+/, '/'));

const { text: expression } = fc.letrec((tie) => {
  const [text, truth, list] = [tie('text'), tie('truth'), tie('list')];
  const choose = (...choices) => fc.oneof({ maxDepth: 3 }, ...choices);
  const named = (names, ...args) => fc.constantFrom(...names).chain((name) => call(name, ...args));
  return {
    truth: choose(
      fc.constantFrom('0', '1'),
      call('BOOL:', text),
      call('NOT:', truth),
      named(['AND:', 'OR:'], truth, truth),
      named(['STREQUAL:', 'STRLESS:', 'STRGREATER_EQUAL:', 'VERSION_LESS:', 'VERSION_EQUAL:'], word, word),
      call('IN_LIST:', word, list),
      call('CONFIG:', fc.constantFrom('debug', 'Release', 'Release,DEBUG', '')),
      named(['PATH_EQUAL:', 'PATH:IS_PREFIX,'], path, path),
      named(['PATH:HAS_STEM,', 'PATH:HAS_EXTENSION,', 'PATH:HAS_PARENT_PATH,', 'PATH:IS_ABSOLUTE,'], path),
    ),
    list: choose(
      fc.array(word, { maxLength: 4 }).map((words) => words.join(';')),
      named(['LIST:REVERSE,', 'LIST:SORT,', 'LIST:POP_BACK,', 'LIST:POP_FRONT,', 'REMOVE_DUPLICATES:'], list),
      named(['LIST:APPEND,', 'LIST:PREPEND,', 'LIST:REMOVE_ITEM,'], list, word),
      call('FILTER:', list, fc.constantFrom('INCLUDE', 'EXCLUDE'), fc.constantFrom('^a', '[0-9]')),
      call('LIST:TRANSFORM,', list, fc.constantFrom('TOUPPER', 'APPEND,x', 'REPLACE,a,b', 'STRIP,REGEX,a')),
    ),
    text: choose(
      word,
      truth,
      list,
      fc.tuple(truth, text).map(([condition, value]) => `$<${condition}:${value}>`),
      call('IF:', truth, text, text),
      named(['UPPER_CASE:', 'LOWER_CASE:', 'MAKE_C_IDENTIFIER:', 'STRING:LENGTH,', 'STRING:HEX,', 'GENEX_EVAL:'], text),
      named(['JOIN:', 'LIST:JOIN,', 'LIST:FIND,'], list, word),
      call('LIST:LENGTH,', list),
      named(['PATH:GET_STEM,', 'PATH:GET_EXTENSION,LAST_ONLY,', 'PATH:NORMAL_PATH,', 'PATH:REMOVE_FILENAME,'], path),
      named(['PATH:APPEND,', 'PATH:RELATIVE_PATH,', 'PATH:REPLACE_EXTENSION,'], path, path),
    ),
  };
});

test('random expressions evaluate as in CMake', () => {
  const samples = fc.sample(expression, { seed: 7, numRuns: 1500 });
  const sample = project(
    'file(GENERATE OUTPUT out.txt INPUT in.txt)',
    { 'in.txt': samples.join('\n') + '\n' },
    { languages: 'NONE' },
  );
  succeeds(sample.configure('-DCMAKE_BUILD_TYPE=Debug'));
  succeeds(reference(['-S', sample.source, '-B', `${sample.root}/theirs`, '-DCMAKE_BUILD_TYPE=Debug']));
  const [ours, theirs] = [sample.read('out.txt'), fs.readFileSync(`${sample.root}/theirs/out.txt`, 'utf8')].map(
    (text) => text.split('\n'),
  );
  const differences = samples.flatMap((source, line) =>
    ours[line] === theirs[line] ? [] : [[source, ours[line], theirs[line]]],
  );
  expect(differences.sort((a, b) => a[0].length - b[0].length).slice(0, 10)).toEqual([]);
});

test('a faulty expression is named with its place and cause, unless it is never evaluated', () => {
  const faults = {
    '$<NOPE>': 'no generator expression named "NOPE"',
    '$<AND:1,yes>': 'must be 0 or 1',
    '$<IF:1,a>': 'takes 3 arguments',
    '$<LIST:GET,a,4>': 'out of range',
    '$<TARGET_FILE:absent>': 'no target named "absent"',
    '$<LINK_ONLY:a>': 'list of libraries',
  };
  const texts = [...Object.keys(faults), '$<0:$<NOPE>>$<OR:1,$<NOPE>>$<IF:1,a,$<NOPE>>'];
  const lists = texts.map((text, index) => `file(GENERATE OUTPUT ${index} CONTENT "${text}")`).join('\n');
  const { status, stderr } = project(lists, {}, { languages: 'NONE' }).configure();
  const errors = stderr.replace(/\s+/g, ' ').split('CMake Error at ').slice(1);
  expect(status).toBe(1);
  expect(errors).toHaveLength(texts.length - 1);
  for (const [index, [text, cause]] of Object.entries(faults).entries()) {
    for (const part of [`CMakeLists.txt:${index + 3} `, text, cause]) expect(errors[index]).toContain(part);
  }
});
