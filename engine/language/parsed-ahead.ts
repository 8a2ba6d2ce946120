// Files that were parsed before the process started, for a start-up snapshot. Parsing and compiling depend on the text
// alone, so any run may use the result for a file that still has that text.
import { planAhead } from './condition.ts';
import { CommandError, FatalError } from './errors.ts';
import { compileAhead } from './expansion.ts';
import { parseScript } from './parser.ts';
import { Invocation, type Script, type Statement } from './syntax.ts';

export interface ParsedFile {
  readonly content: string;
  readonly script: Script;
}

export const parsedAhead = new Map<string, ParsedFile>();

function* invocationsIn(statements: readonly Statement[]): Generator<Invocation> {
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

/** The commands on `usualLines` are compiled too. */
export function parseAhead(file: string, content: string, usualLines: ReadonlySet<number>): void {
  const script = parseScript(content, file);
  parsedAhead.set(file, { content, script });
  for (const invocation of invocationsIn(script.statements)) {
    if (!usualLines.has(invocation.line)) continue;
    try {
      const compiled = compileAhead(invocation);
      if (invocation.key === 'if' || invocation.key === 'elseif') planAhead(invocation, compiled);
    } catch (error) {
      // A run that comes to this line finds the fault again, if its values do not mend it.
      if (!(error instanceof CommandError || error instanceof FatalError)) throw error;
    }
  }
}
