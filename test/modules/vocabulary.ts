// The keywords of a command: those that CMake's manual gives it, and those that our code for it names.
//
// Many commands read their keywords from a Signature, but those with an irregular form compare words as they go. So the
// one table that all of them have is their source text.
import fs from 'node:fs';
import path from 'node:path';
import { projectRoot } from '../support/programs.ts';
import { libraryRoot } from './library.ts';

const modules = Object.entries(import.meta.glob('../../engine/commands/**/*.ts', { eager: true })).map(
  ([name, exported]) => ({ file: path.resolve(projectRoot, 'test/modules', name), values: Object.values(exported) }),
);

function holds(value, command, depth) {
  if (value === command) return true;
  if (depth === 0 || !value || (typeof value !== 'object' && typeof value !== 'function')) return false;
  return Object.values(value).some((inner) => holds(inner, command, depth - 1));
}

/** The file that exports the function most directly, and of two such the one that is no index. */
function fileOf(command) {
  for (let depth = 0; depth <= 3; depth++) {
    const files = modules.filter(({ values }) => values.some((each) => holds(each, command, depth)));
    const found = files.find(({ file }) => !file.endsWith('/index.ts')) ?? files[0];
    if (found) return found.file;
  }
  throw new Error(`No file exports ${command}.`);
}

const withoutComments = (code) => code.replace(/\/\*[^]*?\*\/|^\s*\/\/.*$/gm, '');

/** The words in capitals in a command's file, in what that imports, and in what those among the commands import. */
export function wordsKnownTo(command) {
  const files = new Set([fileOf(command)]);
  const words = new Set(Object.keys(command.subcommands ?? {}));
  for (const file of files) {
    const code = withoutComments(fs.readFileSync(file, 'utf8'));
    for (const [word] of code.matchAll(/\b_*[A-Z][A-Z0-9_]+\b/g)) words.add(word);
    if (!file.includes('/engine/commands/')) continue;
    for (const [, name] of code.matchAll(/^import (?!type )[^;]*? from '(\.[^']+)'/gm))
      files.add(path.resolve(path.dirname(file), name));
  }
  return words;
}

/** With the parts that several commands share, such as the options of all find commands. */
function manualPage(file) {
  const shared = (name) => manualPage(path.join(libraryRoot, 'Help/command', name));
  return fs.readFileSync(file, 'utf8').replace(/^\s*\.\. include:: (include\/\S+)$/gm, (_, name) => shared(name));
}

/** The manual spells a keyword in a signature, which is a call at the start of a line with a placeholder in it. */
export function keywordsInManual(name) {
  const file = path.join(libraryRoot, `Help/command/${name}.rst`);
  const text = fs.existsSync(file) ? manualPage(file) : '';
  const calls = text.match(new RegExp(String.raw`^ +(?:${name}|\|FIND_XXX\|) ?\([^()]*\)`, 'gm')) ?? [];
  const signatures = calls.filter((call) => /<\w[^>]*>|\[[A-Z]/.test(call) && !/[$"]/.test(call));
  const withoutPlaceholders = signatures.join(' ').replace(/<[^|>]*>|\|FIND_XXX\||\|NAMES\|/g, ' ');
  return new Set(withoutPlaceholders.match(/\b[A-Z][A-Z0-9_]+\b/g));
}
