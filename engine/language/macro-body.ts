// A macro's arguments are pasted into the text of its body before anything is expanded.
import { Block, Invocation, type Argument, type Clause, type Statement } from './syntax.ts';

/** Replaces the parameters in one argument's text. */
type Paste = (text: string) => string;

/** Pastes into the body only if it runs: most branches of a large macro do not. */
class PastedClause implements Clause {
  private pastedBody: readonly Statement[] | undefined;

  constructor(
    readonly head: Invocation,
    private readonly template: readonly Statement[],
    private readonly paste: Paste,
  ) {}

  get body(): readonly Statement[] {
    return (this.pastedBody ??= pasteInto(this.template, this.paste));
  }
}

/** Returns the same object when nothing changes, so that its compiled form is kept. */
function pasteIntoInvocation(invocation: Invocation, paste: Paste): Invocation {
  let args: Argument[] | undefined;
  invocation.args.forEach(({ text, kind, line }, index) => {
    if (kind === 'bracket' || !text.includes('${')) return;
    const pasted = paste(text);
    if (pasted !== text) (args ??= invocation.args.slice())[index] = { text: pasted, kind, line };
  });
  const { name, key, file, line, lastLine } = invocation;
  return args ? new Invocation(name, key, args, file, line, lastLine) : invocation;
}

function pasteInto(statements: readonly Statement[], paste: Paste): Statement[] {
  return statements.map((statement) => {
    if (statement instanceof Invocation) return pasteIntoInvocation(statement, paste);
    const clauses = statement.clauses.map(
      ({ head, body }) => new PastedClause(pasteIntoInvocation(head, paste), body, paste),
    );
    return new Block(statement.kind, clauses, pasteIntoInvocation(statement.end, paste));
  });
}

export class MacroBody {
  private readonly placeholders: readonly string[];

  constructor(
    parameters: readonly string[],
    private readonly statements: readonly Statement[],
  ) {
    this.placeholders = parameters.map((name) => `\${${name}}`);
  }

  instantiate(args: readonly string[]): Statement[] {
    const { placeholders } = this;
    const replace = (text: string, placeholder: string, value: string): string =>
      text.includes(placeholder) ? text.split(placeholder).join(value) : text;
    // One after the other, because a pasted value can complete a later placeholder, as in ${ARGV${index}}.
    return pasteInto(this.statements, (template) => {
      let text = template;
      for (let index = 0; index < placeholders.length; index++)
        text = replace(text, placeholders[index]!, args[index]!);
      if (!text.includes('${ARG')) return text;
      text = replace(text, '${ARGC}', String(args.length));
      text = replace(text, '${ARGN}', args.slice(placeholders.length).join(';'));
      text = replace(text, '${ARGV}', args.join(';'));
      if (text.includes('${ARGV')) args.forEach((value, index) => (text = replace(text, `\${ARGV${index}}`, value)));
      return text;
    });
  }
}
