// Works out, without starting it, which command a wrapper script hands over to for given arguments.
import type { Environment } from '../../../host/environment.ts';
import { refuse } from '../refusal.ts';
import type { Command, Part, Word } from './shell-syntax.ts';

/** What a script can ask about the disk. */
export interface ScriptDisk {
  /** For the operators -e, -f and -d. */
  passes(operator: string, path: string): boolean;
  canAppendTo(path: string): boolean;
}

export interface Handover {
  readonly words: readonly string[];
  readonly environment: Environment;
}

/** The shell gives these their values, or acts on them. */
const shellVariable =
  /^(?:_|IFS|(?:OLD)?PWD|S?RANDOM|SECONDS|EPOCH\w+|LINENO|SHLVL|P?PID|E?UID|GROUPS|OPT\w+|PS\d|BASH\w*|HIST\w+|PIPESTATUS|FUNCNAME|DIRSTACK|\w*IGNORE|POSIXLY_CORRECT)$/;
const wildcard = /[*?[]/;

function escapeForRegExp(text: string): string {
  return text.replace(/[^\w\x80-\xff]/g, '\\$&');
}

class Evaluation {
  private readonly values = new Map<string, string>();
  private readonly lists = new Map<string, readonly string[]>();
  private environment: Environment;
  private handover: Handover | undefined;

  constructor(
    private readonly path: string,
    args: readonly string[],
    private readonly inherited: Environment,
    private readonly disk: ScriptDisk,
  ) {
    this.environment = inherited;
    this.lists.set('@', args);
  }

  run(script: readonly Command[]): Handover {
    this.runAll(script, true);
    return this.handover ?? this.refuse('ends without starting a program');
  }

  /** `isLast` says that the script ends after these. */
  private runAll(commands: readonly Command[], isLast: boolean): void {
    for (const [index, command] of commands.entries()) {
      if (this.handover) return;
      this.runOne(command, isLast && index === commands.length - 1);
    }
  }

  /** A test is understood only where it decides something, since elsewhere its failure may end the script. */
  private runOne(command: Command, isLast: boolean): void {
    switch (command.kind) {
      case 'simple':
        return this.runSimple(this.expandAll(command.words), command.appendsTo, isLast);
      case 'assign':
        if (command.isExported && command.value.some(({ kind, isQuoted }) => kind !== 'text' && !isQuoted))
          this.refuse('exports a value that shells split in different ways');
        return this.assign(command.name, this.expandWhole(command.value), command.isExported);
      case 'array': {
        const { name, items, appends } = command;
        if (this.values.has(name) || this.environment.get(name) !== undefined) this.refuse(`makes ${name} an array`);
        const before = appends ? (this.lists.get(name) ?? []) : [];
        this.lists.set(this.ordinary(name), [...before, ...this.expandAll(items)]);
        return;
      }
      case 'and':
      case 'or':
        if (this.holds(command.left) === (command.kind === 'and')) this.runOne(command.right, isLast);
        return;
      case 'if':
        return this.runAll(this.holds(command.test) ? command.yes : command.no, isLast);
      case 'for':
        for (const item of this.expandAll(command.items)) {
          if (this.handover) return;
          this.assign(command.name, item, false);
          this.runAll(command.body, false);
        }
        return;
      case 'case': {
        const subject = this.expandWhole(command.subject);
        const branch = command.branches.find(({ patterns }) => patterns.some((each) => this.matches(subject, each)));
        return this.runAll(branch?.body ?? [], isLast);
      }
      case 'test':
        this.refuse('has a test that decides nothing');
    }
  }

  private runSimple(words: readonly string[], appendsTo: Word | undefined, isLast: boolean): void {
    const [name = '', ...args] = words;
    const given = this.lists.get('@')!;
    if (appendsTo) {
      const isLogging = name === 'echo' || (name === 'printf' && /^(?:[^%-]|%s)*$/.test(args[0] ?? '%'));
      const [log = '', other] = this.expandAll([appendsTo]);
      if (!isLogging || other !== undefined || !this.disk.canAppendTo(log)) this.refuse(`writes to ${log}`);
    } else if (name === 'shift' && args.length === 0 && given.length > 0) this.lists.set('@', given.slice(1));
    else if (name === 'set' && args[0] === '--') this.lists.set('@', args.slice(1));
    else if (name === 'set' && /^-[eu]+$/.test(args.join(' '))) return;
    else if (name === 'export' && args.length === 1) this.assign(args[0]!, this.valueOf(args[0]!), true);
    else if (name === 'exec') this.handover = { words: args, environment: this.environment };
    else if (name === ':') return;
    // Unless its name is a path, it could be a function or one of the shell's own commands.
    else if (isLast && this.environment.get(`BASH_FUNC_${name}%%`) === undefined && /\/|cc|\+\+|cl/.test(name))
      this.handover = { words, environment: this.environment };
    else this.refuse(`runs ${name}`);
  }

  private holds(command: Command): boolean {
    if (command.kind === 'and') return this.holds(command.left) && this.holds(command.right);
    if (command.kind === 'or') return this.holds(command.left) || this.holds(command.right);
    if (command.kind === 'test') return this.holdsInDoubleBrackets(command.words);
    if (command.kind !== 'simple' || command.appendsTo) return this.refuse('has a condition that is not understood');
    const [first, ...rest] = command.words;
    const name = this.expandWhole(first!);
    const args = this.expandAll(rest);
    if (name === 'true' || name === 'false') return name === 'true';
    if (name === 'test' || (name === '[' && args.pop() === ']')) return this.holdsAsTest(args);
    return this.refuse(`runs ${name}`);
  }

  private holdsInDoubleBrackets(words: readonly Word[]): boolean {
    const isOperator = (word: Word | undefined): boolean =>
      word?.length === 1 && !word[0]!.isQuoted && word[0]!.kind === 'text';
    const texts = words.map((word) => this.expandWhole(word));
    if (words.length === 2 && isOperator(words[0]) && texts[0] !== '!') return this.holdsAsTest(texts);
    if (words.length !== 3 || !isOperator(words[1]) || !/^[=!]?=$/.test(texts[1]!))
      this.refuse(`asks ${texts.join(' ')}`);
    return this.matches(texts[0]!, words[2]!) === (texts[1] !== '!=');
  }

  private holdsAsTest(args: readonly string[]): boolean {
    const [first = '', second = '', third] = args;
    if (args.length === 3 && (second === '=' || second === '!=')) return (first === third) === (second === '=');
    if (args.length === 2 && (first === '-z' || first === '-n')) return (second === '') === (first === '-z');
    if (args.length === 2 && /^-[efd]$/.test(first)) return this.disk.passes(first, second);
    return this.refuse(`asks ${args.join(' ')}`);
  }

  private matches(subject: string, pattern: Word): boolean {
    const pieces = pattern.map((part) => {
      const text = this.expandWhole([part]);
      if (part.isQuoted) return escapeForRegExp(text);
      // What "?" matches beyond ASCII depends on the locale.
      if (/[[\\?]/.test(text) || (part.kind !== 'text' && text.includes('('))) this.refuse(`has the pattern ${text}`);
      if (text.startsWith('@(')) return `(?:${text.slice(2, -1).split('|').map(escapeForRegExp).join('|')})`;
      return text.split('*').map(escapeForRegExp).join('.*');
    });
    return new RegExp(`^${pieces.join('')}$`, 's').test(subject);
  }

  private assign(name: string, value: string, isExported: boolean): void {
    if (this.lists.has(name)) this.refuse(`assigns to the array ${name}`);
    this.values.set(this.ordinary(name), value);
    if (!isExported && this.environment.get(name) === undefined) return;
    if (this.environment === this.inherited) this.environment = this.inherited.copy();
    this.environment.set(name, value);
  }

  private ordinary(name: string): string {
    return shellVariable.test(name) ? this.refuse(`uses the shell's own variable ${name}`) : name;
  }

  /** One that is not set may be the shell's own, or end the script. */
  private valueOf(name: string): string {
    const given = this.lists.get('@')!;
    if (name === '#') return String(given.length);
    const value = /^\d$/.test(name)
      ? given[Number(name) - 1]
      : (this.values.get(name) ?? this.environment.get(this.ordinary(name)));
    return value ?? this.refuse(`uses $${name}, which is not set`);
  }

  private itemsOf(part: Part): readonly string[] {
    if (part.kind === 'text') return [part.text];
    if (part.kind === 'variable') return [this.valueOf(part.name)];
    const items = this.lists.get(part.name) ?? this.refuse(`uses ${part.name}, which is no array`);
    return part.isJoined && part.isQuoted ? [items.join(' ')] : items;
  }

  /** As in an assignment, where nothing is split. */
  private expandWhole(word: Word): string {
    return word.map((part) => this.itemsOf(part).join(' ')).join('');
  }

  private expandAll(words: readonly Word[]): string[] {
    return words.flatMap((word) => {
      const pieces = word.map((part) => this.piecesOf(part));
      if (pieces.length === 1) return pieces[0]!;
      const isWhole = word.every((part, at) => pieces[at]!.length === 1 && pieces[at]![0] === this.expandWhole([part]));
      return isWhole ? pieces.join('') : this.refuse('joins a list of words to other text');
    });
  }

  private piecesOf(part: Part): readonly string[] {
    const items = this.itemsOf(part);
    if (part.isQuoted) return items;
    if (items.some((item) => wildcard.test(item))) this.refuse('expands a wildcard');
    return items.flatMap((item) => item.split(/[ \t\n]/)).filter(Boolean);
  }

  private refuse(what: string): never {
    return refuse(`the script ${this.path} ${what}`);
  }
}

export function evaluateScript(
  script: readonly Command[],
  { words, environment }: Handover,
  disk: ScriptDisk,
): Handover {
  const [path = '', ...args] = words;
  return new Evaluation(path, args, environment, disk).run(script);
}
