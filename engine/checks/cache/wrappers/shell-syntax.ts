// Parses the part of the shell's language that compilers' wrappers are written in. Everything else is refused.
//
// Left out is all that starts a program or reads a file on the way: substitutions, pipes, functions and ".".
import { refuse } from '../refusal.ts';

export type Part =
  | { readonly kind: 'text'; readonly text: string; readonly isQuoted: boolean }
  /** `name` may be a digit or "#". */
  | { readonly kind: 'variable'; readonly name: string; readonly isQuoted: boolean }
  /** "$@" and "$*" have the name "@". With `isJoined`, the items make one word. */
  | { readonly kind: 'list'; readonly name: string; readonly isQuoted: boolean; readonly isJoined: boolean };

export type Word = readonly Part[];

export interface Branch {
  readonly patterns: readonly Word[];
  readonly body: readonly Command[];
}

export type Command =
  | { readonly kind: 'simple'; readonly words: readonly Word[]; readonly appendsTo: Word | undefined }
  | { readonly kind: 'assign'; readonly name: string; readonly value: Word; readonly isExported: boolean }
  | { readonly kind: 'array'; readonly name: string; readonly items: readonly Word[]; readonly appends: boolean }
  /** One question of "[[ ]]". */
  | { readonly kind: 'test'; readonly words: readonly Word[] }
  | { readonly kind: 'and' | 'or'; readonly left: Command; readonly right: Command }
  | { readonly kind: 'if'; readonly test: Command; readonly yes: readonly Command[]; readonly no: readonly Command[] }
  | { readonly kind: 'for'; readonly name: string; readonly items: readonly Word[]; readonly body: readonly Command[] }
  | { readonly kind: 'case'; readonly subject: Word; readonly branches: readonly Branch[] };

const ALL_ARGUMENTS: Word = [{ kind: 'list', name: '@', isQuoted: true, isJoined: false }];
const blanks = /(?:[ \t]|\\\n)*(?:#[^\n]*)?/y;
const plainText = /[^\s"'\\$`;&|<>(){}~]+/y;
const alternatives = /@\([\w.+|-]+\)/y;
const expansion = /\$(?:([A-Za-z_]\w*|[\d#@*])|\{([A-Za-z_]\w*|[\d#@*])(\[@\])?\})/y;
const wordEnd = /[ \t\n;&|<>)]|$/y;
const closingWord = /(?:then|elif|else|fi|do|done|esac)(?=[\s;]|$)|;;|$/y;
const reservedWord = /(?:while|until|function|select|time|coproc|in|!)(?=[\s;]|$)/y;

class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly path: string,
    private readonly isBash: boolean,
  ) {}

  script(): Command[] {
    const commands = this.commands();
    if (this.at < this.text.length) this.refuse();
    return commands;
  }

  private commands(): Command[] {
    const commands: Command[] = [];
    for (this.skipLines(); !this.sees(closingWord); this.skipLines()) {
      commands.push(this.chain(() => this.command()));
      if (!this.take(/;(?!;)|\n/y) && !this.sees(/;;|$/y)) this.refuse();
    }
    return commands;
  }

  /** Commands joined by && and ||, which bind alike. */
  private chain(operand: () => Command): Command {
    let left = operand();
    for (let operator; (operator = this.take(/&&|\|\|/y));) {
      this.skipLines();
      left = { kind: operator[0] === '&&' ? 'and' : 'or', left, right: operand() };
    }
    return left;
  }

  private command(): Command {
    if (this.keyword('if')) return this.conditional();
    if (this.keyword('for')) return this.loop();
    if (this.keyword('case')) return this.choice();
    if (this.isBash && this.keyword('\\[\\[')) return this.doubleBrackets();
    if (this.sees(reservedWord) || this.sees(closingWord)) this.refuse();
    const array = this.isBash && this.take(/([A-Za-z_]\w*)(\+?)=\(/y);
    if (array) {
      const items = this.words();
      this.expect(/\)/y);
      return { kind: 'array', name: array[1]!, items, appends: array[2] === '+' };
    }
    const assignment = this.take(/(export +)?([A-Za-z_]\w*)=/y);
    if (assignment) return { kind: 'assign', name: assignment[2]!, value: this.word(), isExported: !!assignment[1] };
    const words = this.words();
    // A digit that touches the operator would name a descriptor.
    const isAppending = !/\d/.test(this.text[this.at - 1] ?? '') && this.take(/>> */y);
    if (words.length === 0) this.refuse();
    return { kind: 'simple', words, appendsTo: isAppending ? this.word() : undefined };
  }

  private conditional(): Command {
    const [test, second] = this.commands();
    if (!test || second || !this.keyword('then')) this.refuse();
    const yes = this.commands();
    if (this.keyword('elif')) return { kind: 'if', test, yes, no: [this.conditional()] };
    const no = this.keyword('else') ? this.commands() : [];
    if (!this.keyword('fi')) this.refuse();
    return { kind: 'if', test, yes, no };
  }

  private loop(): Command {
    const [name] = this.expect(/[A-Za-z_]\w*/y);
    const items = this.keyword('in') ? this.words() : [ALL_ARGUMENTS];
    this.take(/;/y);
    this.skipLines();
    if (!this.keyword('do')) this.refuse();
    const body = this.commands();
    if (!this.keyword('done')) this.refuse();
    return { kind: 'for', name, items, body };
  }

  private choice(): Command {
    const subject = this.nextWord();
    if (!this.keyword('in')) this.refuse();
    const branches: Branch[] = [];
    for (this.skipLines(); !this.keyword('esac'); this.skipLines()) {
      const patterns = [this.nextWord()];
      while (this.take(/\|/y)) patterns.push(this.nextWord());
      this.expect(/\)/y);
      branches.push({ patterns, body: this.commands() });
      if (!this.take(/;;(?!&)/y) && !this.sees(/esac/y)) this.refuse();
    }
    return { kind: 'case', subject, branches };
  }

  private doubleBrackets(): Command {
    const question = (): Command => {
      const words: Word[] = [];
      while (!this.sees(/\]\]|&&|\|\|/y)) words.push(this.nextWord(true));
      return { kind: 'test', words };
    };
    // Here, unlike between commands, && binds tighter.
    const joined = (kind: 'and' | 'or', operator: RegExp, operand: () => Command): Command => {
      let left = operand();
      while (this.take(operator)) left = { kind, left, right: operand() };
      return left;
    };
    const test = joined('or', /\|\|/y, () => joined('and', /&&/y, question));
    this.expect(/\]\]/y);
    return test;
  }

  private words(): Word[] {
    const words: Word[] = [];
    while (!this.sees(wordEnd)) words.push(this.word());
    return words;
  }

  private nextWord(mayHaveAlternatives = false): Word {
    if (this.sees(wordEnd)) this.refuse();
    return this.word(mayHaveAlternatives);
  }

  private word(mayHaveAlternatives = false): Word {
    const parts: Part[] = [];
    const addText = (text: string, isQuoted: boolean): number => parts.push({ kind: 'text', text, isQuoted });
    while (!this.matchHere(wordEnd, false)) {
      const pattern = mayHaveAlternatives ? this.matchHere(alternatives) : undefined;
      // The "@" of alternatives is not to be taken for plain text.
      const plain = pattern ?? this.matchHere(mayHaveAlternatives ? /[^\s"'\\$`;&|<>(){}~@]+/y : plainText);
      const quoted = plain ? undefined : this.matchHere(/'([^']*)'|\\([^\n])/y);
      if (plain) addText(plain[0], false);
      else if (quoted) addText(quoted[1] ?? quoted[2]!, true);
      else if (this.matchHere(/"/y)) parts.push(...this.doubleQuoted());
      else parts.push(this.expansion(false));
    }
    return parts;
  }

  private doubleQuoted(): Part[] {
    const parts: Part[] = [];
    while (!this.matchHere(/"/y)) {
      const text = this.matchHere(/\\(["\\$`])|[^"\\$`]+|\\(?!\n)/y);
      parts.push(text ? { kind: 'text', text: text[1] ?? text[0], isQuoted: true } : this.expansion(true));
    }
    return parts.length > 0 ? parts : [{ kind: 'text', text: '', isQuoted: true }];
  }

  private expansion(isQuoted: boolean): Part {
    const [, bare, braced, index] = this.matchHere(expansion) ?? this.refuse();
    const name = bare ?? braced!;
    if (index && !(this.isBash && /^[A-Za-z_]/.test(name))) this.refuse();
    if (index) return { kind: 'list', name, isQuoted, isJoined: false };
    if (name === '@' || name === '*') return { kind: 'list', name: '@', isQuoted, isJoined: name === '*' };
    return { kind: 'variable', name, isQuoted };
  }

  private matchHere(pattern: RegExp, advances = true): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    if (match && advances) this.at = pattern.lastIndex;
    return match;
  }

  /** Like the next three, it first passes blanks and a comment. */
  private sees(pattern: RegExp): boolean {
    this.matchHere(blanks);
    return this.matchHere(pattern, false) !== undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    this.matchHere(blanks);
    return this.matchHere(pattern);
  }

  private expect(pattern: RegExp): RegExpExecArray {
    return this.take(pattern) ?? this.refuse();
  }

  private keyword(word: string): boolean {
    return this.take(new RegExp(`${word}(?=[\\s;]|$)`, 'y')) !== undefined;
  }

  private skipLines(): void {
    while (this.take(/\n/y));
  }

  private refuse(): never {
    const line = this.text.slice(0, this.at).split('\n').length;
    return refuse(`line ${line} of the script ${this.path} is not understood`);
  }
}

export function parseScript(text: string, path: string, isBash: boolean): Command[] {
  return new Parser(text, path, isBash).script();
}
