// Every call in the bundled module library, whichever platform or branch it is for.
import fs from 'node:fs';
import path from 'node:path';
import { parseScript } from '../../engine/language/parser.ts';
import { Invocation } from '../../engine/language/syntax.ts';
import { dist } from '../support/programs.ts';

export const libraryRoot = path.join(dist, 'share/cmake-4.3');

function* invocationsIn(statements) {
  for (const statement of statements) {
    if (statement instanceof Invocation) {
      yield statement;
      continue;
    }
    for (const { head, body } of statement.clauses) {
      yield head;
      yield* invocationsIn(body);
    }
  }
}

/** A template's @NAME@ may stand for whole statements, which only configuring it supplies. */
function withoutPlaceholderLines(text) {
  return text.replace(/^[ \t]*(?:@\w+@[ \t]*)+(?:#.*)?$/gm, '').replace(/^([ \t]*)@\w+@(?=\w+\()/gm, '$1');
}

export function readLibrary() {
  const names = fs.readdirSync(libraryRoot, { recursive: true }).filter((name) => /\.cmake(?:\.in)?$/.test(name));
  const calls = [];
  const unparsed = [];
  for (const name of names) {
    const text = fs.readFileSync(path.join(libraryRoot, name), 'latin1');
    const script = parseScript(withoutPlaceholderLines(text), name);
    if (script.error) unparsed.push(`${name}:${script.error.line}: ${script.error.message}`);
    for (const { key, args, line } of invocationsIn(script.statements))
      calls.push({ command: key, words: args.map(({ text: word }) => word), place: `${name}:${line}` });
  }
  return { fileCount: names.length, calls, unparsed: unparsed.sort() };
}
