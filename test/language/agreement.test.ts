// Seeded, random programs give the same answers as with the reference.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reference } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { runScript } from './in-process.ts';

const seed = Number(process.env.SEED ?? 4031);
const HEAD = 'cmake_minimum_required(VERSION 4.3)\n';
const oneOf = (...choices) => fc.constantFrom(...choices);
const textOf = (pieces, maxLength) => fc.array(oneOf(...pieces), { maxLength }).map((parts) => parts.join(''));

/** What message() printed, and whether the script succeeded. Diagnostics are worded differently, so they are left out. */
function answers({ status, output }) {
  return { status, lines: output.split('\n').filter((line) => line.startsWith('>')) };
}

function compare(folder, script) {
  const ours = answers(runScript(folder, script));
  return [ours, answers(reference(['-P', 'case.cmake'], { cwd: folder, encoding: 'latin1' }))];
}

/** For programs that may fail: each runs by itself. */
function agreesAlone(programs, numRuns, head = HEAD) {
  const folder = scratch();
  const property = fc.property(programs, (program) => {
    const [ours, theirs] = compare(folder, head + program);
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, { seed, numRuns });
}

/** For valid programs that each leave a value in `v`: all run in one script. */
function agreesTogether(programs, numRuns, head = '') {
  const lines = fc
    .sample(programs, { seed, numRuns })
    .map((code) => `${code}\nmessage([===[>${code.replaceAll('\n', ' ')}]===] " gives \${v}")\n`);
  const [ours, theirs] = compare(scratch(), HEAD + head + lines.join(''));
  expect(theirs.lines).toHaveLength(numRuns);
  expect(ours.lines.filter((line, index) => line !== theirs.lines[index]).slice(0, 5)).toEqual(
    theirs.lines.filter((line, index) => line !== ours.lines[index]).slice(0, 5),
  );
}

test('the parser', () => {
  const pieces = [
    'a',
    'b',
    ' ',
    ' ',
    '\n',
    '"',
    '"',
    ';',
    '\\',
    '(',
    ')',
    '[[',
    ']]',
    '[',
    '=',
    '#',
    '${x}',
    '${',
    '}',
    '$',
    '@',
    '\xe9',
  ];
  const show =
    'function(show)\nstring(HEX "${ARGC}|${ARGV0}|${ARGV1}|${ARGV}" v)\nmessage(">${v}")\nendfunction()\nset(x "1;2")\n';
  agreesAlone(
    textOf(pieces, 9).map((text) => `show(${text})\n`),
    200,
    HEAD + show,
  );
});

test('lists', () => {
  const operations = oneOf(
    'list(LENGTH l v)',
    'list(JOIN l + v)',
    'list(FIND l a v)',
    'list(REVERSE v)',
    'list(SORT v)',
    'list(SORT v COMPARE NATURAL)',
    'list(REMOVE_DUPLICATES v)',
    'list(REMOVE_ITEM v a "")',
    'list(APPEND v "")',
    'list(PREPEND v a)',
    'list(INSERT v 0 x)',
    'list(POP_BACK v)',
    'list(POP_FRONT l v)',
    'list(FILTER v EXCLUDE REGEX "^a")',
    'list(TRANSFORM v APPEND x)',
    'set(v ${l})',
    'list(SUBLIST l 0 2 v)',
  );
  const list = textOf(['a', 'b', '0', '1', '10', ';', ';', ';', '\\;', '\\', '[', ']'], 10);
  agreesTogether(
    fc.tuple(list, operations).map(([text, code]) => `set(l [=[${text}]=])\nset(v "\${l}")\n${code}`),
    1500,
  );
});

const operands = [
  '1',
  '0',
  '2.0',
  '0x10',
  'on',
  'No',
  'x-NOTFOUND',
  'yes_',
  'no_',
  'list_',
  'unset',
  '"yes_"',
  '""',
  'a',
  '1.10',
  '${yes_}',
];
const relations = [
  'AND',
  'OR',
  'AND',
  'OR',
  'EQUAL',
  'LESS',
  'STREQUAL',
  'STRGREATER',
  'VERSION_LESS',
  'VERSION_EQUAL',
  'IN_LIST',
  'PATH_EQUAL',
];
const variables = 'set(yes_ a)\nset(no_ OFF)\nset(list_ 1 a "")\n';
const conditional = (words) => `if(${words})\nset(v T)\nelse()\nset(v F)\nendif()`;

test('conditions', () => {
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      oneOf(...operands),
      oneOf(...operands).map((operand) => `DEFINED ${operand}`),
      tie('condition').map((inner) => `(NOT (${inner}))`),
      fc.tuple(tie('condition'), oneOf(...relations), tie('condition')).map((parts) => parts.join(' ')),
    ),
  }));
  agreesTogether(condition.map(conditional), 1500, variables);
  const anyWords = fc.array(oneOf(...operands, ...relations, 'NOT', 'NOT', 'DEFINED', 'MATCHES', '(1)', '()'), {
    maxLength: 5,
  });
  agreesAlone(
    anyWords.map((words) => `${conditional(words.join(' '))}\nmessage(">\${v}")`),
    100,
    HEAD + variables,
  );
});

test('regular expressions', () => {
  const atom = oneOf(
    'a',
    'b',
    '.',
    '[ab]',
    '[^a]',
    '[]-]',
    '\\.',
    '{',
    '(a|b)',
    '(ab?)',
    '((a)b)',
    '(b|a+)',
    '((a)|(b))',
    '((a)?.)',
    '(.(b|(-))*)',
  );
  const piece = fc.tuple(atom, oneOf('', '', '*', '+', '?')).map((parts) => parts.join(''));
  const pattern = fc
    .array(fc.oneof(piece, piece, piece, oneOf('^', '$', '|')), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join(''));
  const use = oneOf('MATCH @ v', 'MATCHALL @ v', 'REPLACE @ "<\\\\0>" v');
  const search = ([how, regex, text]) =>
    `string(REGEX ${how.replace('@', () => `[=[${regex}]=]`)} "${text}")\nstring(APPEND v " \${CMAKE_MATCH_COUNT}:\${CMAKE_MATCH_1}:\${CMAKE_MATCH_2}:\${CMAKE_MATCH_3}")`;
  agreesTogether(fc.tuple(use, pattern, textOf(['a', 'a', 'b', '.', '-', '{'], 6)).map(search), 1500);
  const anyPattern = textOf([...'ab()[]^$*+?|\\-.'], 6);
  agreesAlone(
    anyPattern.map((regex) => `string(REGEX MATCH [=[${regex}]=] v "ab-a]")\nmessage(">\${v}")`),
    100,
  );
});

test('paths', () => {
  const operations = oneOf(
    'GET p PARENT_PATH v',
    'GET p STEM v',
    'GET p EXTENSION v',
    'GET p EXTENSION LAST_ONLY v',
    'GET p RELATIVE_PART v',
    'NORMAL_PATH v',
    'GET p ROOT_PATH v',
    'HASH p v',
    'APPEND v "${q}"',
    'REPLACE_FILENAME v "${q}"',
    'REPLACE_EXTENSION v x',
    'RELATIVE_PATH v BASE_DIRECTORY "${q}"',
    'IS_PREFIX p "${q}" v',
    'COMPARE "${p}" EQUAL "${q}" v',
  ).map((operation) => `cmake_path(${operation})`);
  const components = oneOf('DIRECTORY', 'NAME', 'EXT', 'NAME_WE', 'NAME_WLE', 'ABSOLUTE').map(
    (name) => `get_filename_component(v "\${p}" ${name})`,
  );
  const relative = fc.constant('file(RELATIVE_PATH v "/r/${p}" "/r/${q}")');
  // CMake treats a leading "//" as a network root even where there are none.
  const path = textOf(['a', 'b', '/', '/', '.', '..'], 6).map((text) => text.replace(/^\/+/, '/'));
  const programs = fc.tuple(path, path, fc.oneof(operations, operations, components, relative));
  agreesTogether(
    programs.map(([p, q, code]) => `set(p "${p}")\nset(q "${q}")\nset(v "\${p}")\n${code}`),
    1500,
  );
});

test('seeded random strings, and hashes of long names', () => {
  const seeds = fc.oneof(oneOf(0, 1, 2 ** 31, 2 ** 32 - 1), fc.integer());
  const drawing = (value) => `string(RANDOM RANDOM_SEED ${value} v)\nstring(RANDOM LENGTH 40 ALPHABET \${v}x v)`;
  const hashing = (text) => `set(p "${text}")\ncmake_path(HASH p v)`;
  // The reference heeds only the first seed of a run.
  agreesAlone(
    seeds.map((value) => `${drawing(value)}\nmessage(">\${v}")`),
    15,
  );
  agreesTogether(textOf(['abc', 'd', '\xe9', '/'], 12).map(hashing), 200);
});

test('arithmetic', () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      oneOf('0', '7', '-3', '~5', '010', '0xFF', '4294967296', '9007199254740993'),
      fc.tuple(tie('sum'), oneOf(...'+-*&|^'), tie('sum')).map((parts) => parts.join(' ')),
      fc.tuple(tie('sum'), oneOf('/ 7', '% -3', '<< 5', '>> 2')).map((parts) => `(${parts.join(' ')})`),
    ),
  }));
  agreesTogether(
    sum.map((expression) => `math(EXPR v "${expression}")`),
    500,
  );
});
