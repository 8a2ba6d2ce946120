// Text to a script: finds the commands and their arguments.
import { toText, UTF8_BOM, wideEncodingOf } from '../host/bytes.ts';
import { nestBlocks } from './nesting.ts';
import { Invocation, ParseFailure, type Argument, type Script, type SyntaxProblem } from './syntax.ts';

const MAX_FILE_SIZE = 128 * 2 ** 20;
const identifier = /[A-Za-z_]\w*/y;
const bracketOpening = /\[=*\[/y;
const plainRun = /[^\0\t\n\r "#$()\\]+/y;
const makeVariable = /\$\(\w*\)/y;
/** Old projects write -DNAME="a b" as one argument, with the quotes kept. */
const embeddedQuotes = /"(?:\$\(\w*\)|[^\0\n\r"#()\\]|\\[^\0\n])*"/y;
const quoteOrEscape = /["\\]/g;

function refuse(cause: string, line: number): never {
  throw new ParseFailure({ message: `Syntax error. ${cause}`, line });
}

class Parser {
  readonly warnings: SyntaxProblem[] = [];
  private at = 0;
  private line = 1;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  invocations(): Invocation[] {
    const found: Invocation[] = [];
    let atLineStart = true;
    if (!this.text.includes('\n') && /\r[^]/.test(this.text)) {
      this.warnings.push({
        message: 'A carriage return alone ends no line. Save this file with LF or CRLF endings.',
        line: 1,
      });
    }
    while (this.at < this.text.length) {
      const character = this.text[this.at];
      if (character === '\n') {
        this.at++;
        this.line++;
        atLineStart = true;
      } else if (character === ' ' || character === '\t' || character === '\r') this.at++;
      else if (character === '#') atLineStart = !this.skipComment() && atLineStart;
      else {
        if (!atLineStart) this.fail(`A command must start its own line, but here is ${this.describeNext()}.`);
        found.push(this.invocation());
        atLineStart = false;
      }
    }
    return found;
  }

  private invocation(): Invocation {
    const { line, at } = this;
    const name = this.take(identifier);
    const after = this.text[this.at] ?? '\n';
    if (name === undefined || !' \t\r\n(#'.includes(after)) {
      this.at = at;
      this.fail(`A command name was expected, but here is ${this.describeNext()}.`);
    }
    while (this.text[this.at] === ' ' || this.text[this.at] === '\t') this.at++;
    if (this.text[this.at] !== '(') {
      this.fail(
        `"(" must follow "${name}", but here is ${this.describeNext()}.`,
        line + Number(this.text[this.at] === '\n'),
      );
    }
    this.at++;
    return new Invocation(name, name.toLowerCase(), this.arguments(name, line), this.file, line, this.line);
  }

  private arguments(command: string, startLine: number): Argument[] {
    const args: Argument[] = [];
    let depth = 0;
    /** What ended right here, with no space since. */
    let touching: 'nothing' | 'argument' | 'bracket' = 'nothing';
    for (;;) {
      const character = this.text[this.at];
      if (character === undefined) refuse(`The "(" of ${command} is never closed. Add the missing ")".`, startLine);
      if (character === ' ' || character === '\n' || character === '\t' || character === '\r') {
        if (character === '\n') this.line++;
        this.at++;
        touching = 'nothing';
      } else if (character === '#') {
        touching = this.skipComment() ? 'bracket' : 'nothing';
      } else if (character === '(' || character === ')') {
        this.at++;
        depth += character === '(' ? 1 : -1;
        if (depth < 0) return args;
        args.push({ text: character, kind: 'unquoted', line: this.line });
        touching = character === '(' ? 'nothing' : 'argument';
      } else {
        const argument = this.argument();
        if (touching !== 'nothing') this.reportTouching(argument, touching === 'bracket');
        args.push(argument);
        touching = argument.kind === 'bracket' ? 'bracket' : 'argument';
      }
    }
  }

  private reportTouching({ kind, line }: Argument, afterBracket: boolean): void {
    const message = `An argument on line ${line} touches what comes before it. Put a space between them.`;
    if (afterBracket || kind === 'bracket') refuse(message, line);
    this.warnings.push({ message, line });
  }

  private argument(): Argument {
    const { line } = this;
    const first = this.text[this.at];
    if (first === '"') return { text: this.quoted(), kind: 'quoted', line };
    const bracketed = first === '[' ? this.bracketed() : undefined;
    return bracketed === undefined
      ? { text: this.unquoted(), kind: 'unquoted', line }
      : { text: bracketed, kind: 'bracket', line };
  }

  private quoted(): string {
    const { text } = this;
    let content = '';
    let start = this.at + 1;
    quoteOrEscape.lastIndex = start;
    while (quoteOrEscape.test(text)) {
      const found = quoteOrEscape.lastIndex - 1;
      if (text[found] === '"') {
        this.advanceTo(found + 1);
        return content + text.slice(start, found);
      }
      if (text[found + 1] === '\n') {
        content += text.slice(start, found);
        start = found + 2;
      }
      quoteOrEscape.lastIndex = found + 2;
    }
    return this.failAtEnd(`The quote opened on line ${this.line} is never closed.`);
  }

  private bracketed(): string | undefined {
    const opening = this.take(bracketOpening);
    if (opening === undefined) return undefined;
    const closing = `]${opening.slice(1, -1)}]`;
    const start = this.text[this.at] === '\n' ? this.at + 1 : this.at;
    const end = this.text.indexOf(closing, start);
    if (end < 0) this.failAtEnd(`The "${opening}" on line ${this.line} is never closed. Add the missing "${closing}".`);
    this.advanceTo(end + closing.length);
    return this.text.slice(start, end);
  }

  private unquoted(): string {
    const { text, at: start } = this;
    for (;;) {
      this.skip(plainRun);
      const character = text[this.at];
      if (character === '$') {
        if (text[this.at + 1] !== '(' || !this.skip(makeVariable)) this.at++;
      } else if (character === '\\' && !'\n\0'.includes(text[this.at + 1] ?? '\n')) this.at += 2;
      else if (character !== '"' || !this.skip(embeddedQuotes)) break;
    }
    if (this.at === start) this.fail(`An argument cannot hold ${this.describeNext()} outside quotes.`);
    return text.slice(start, this.at);
  }

  /** True for a bracket comment. */
  private skipComment(): boolean {
    this.at++;
    if (this.text[this.at] === '[' && this.bracketed() !== undefined) return true;
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
    return false;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  private advanceTo(end: number): void {
    for (let at = this.text.indexOf('\n', this.at); at >= 0 && at < end; at = this.text.indexOf('\n', at + 1)) {
      this.line++;
    }
    this.at = end;
  }

  private describeNext(): string {
    if (this.text[this.at] === '\0') return 'a NUL byte';
    const word = /^[^\0\t\n\r ]{1,40}/.exec(this.text.slice(this.at, this.at + 40))?.[0];
    if (word === undefined) return 'the end of the line';
    const invisible = /[\p{Zs}\p{Zl}\p{Zp}\p{Cf}\p{Cc}]/u.exec(toText(word))?.[0];
    if (invisible === undefined) return `"${word}"`;
    const code = invisible.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    const kind = invisible === '\u00a0' ? 'a no-break space' : 'an invisible character';
    return `"${word}", which holds ${kind} (U+${code})`;
  }

  private fail(cause: string, line = this.line): never {
    throw new ParseFailure({ message: `Syntax error. ${cause}`, line, isFatal: true });
  }

  private failAtEnd(cause: string): never {
    this.advanceTo(this.text.length);
    return this.fail(cause);
  }
}

function decode(bytes: string): string {
  if (bytes.length > MAX_FILE_SIZE)
    throw new ParseFailure({ message: 'This file is larger than the limit of 128 MiB.', line: 0 });
  const encoding = wideEncodingOf(bytes);
  if (encoding && bytes.length % 2 === 0)
    throw new ParseFailure({ message: `This file is encoded as ${encoding}. Save it as UTF-8.`, line: 0 });
  return (bytes.startsWith(UTF8_BOM) ? bytes.slice(UTF8_BOM.length) : bytes).replaceAll('\r\n', '\n');
}

export function parseScript(bytes: string, file: string): Script {
  let parser: Parser | undefined;
  try {
    parser = new Parser(decode(bytes), file);
    return { file, statements: nestBlocks(parser.invocations()), warnings: parser.warnings, error: undefined };
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
    return { file, statements: [], warnings: parser?.warnings ?? [], error: error.problem };
  }
}
