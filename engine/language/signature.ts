// The argument parser that commands declare their keywords to.
import { CommandError } from './errors.ts';

interface KeywordValues {
  flag: boolean;
  /** One value; the last wins. */
  value: string | undefined;
  /** Likewise, but it takes the next argument even if that is a keyword. */
  word: string | undefined;
  /** At least one value; a repeated keyword adds more. */
  list: string[] | undefined;
  'optional-list': string[] | undefined;
  /** One list for each time that the keyword appears, like COMMAND. */
  lists: string[][] | undefined;
}

export type Keywords = Readonly<Record<string, keyof KeywordValues>>;

export type ParsedArguments<Declared extends Keywords> = { [Name in keyof Declared]: KeywordValues[Declared[Name]] } & {
  /** Arguments that belong to no keyword. */
  unparsed: string[];
  /** Keywords that need a value and got none. */
  withoutValue: string[];
  /** Every keyword met, in order. */
  seen: string[];
};

export class Signature<const Declared extends Keywords> {
  private readonly kinds: ReadonlyMap<string, keyof KeywordValues>;
  private readonly defaults: Record<string, unknown> = {};

  constructor(keywords: Declared) {
    this.kinds = new Map(Object.entries(keywords));
    for (const [name, kind] of this.kinds) this.defaults[name] = kind === 'flag' ? false : undefined;
  }

  isKeyword(word: string): boolean {
    return this.kinds.has(word);
  }

  parse(args: readonly string[], start = 0): ParsedArguments<Declared> {
    const [unparsed, withoutValue, seen]: [string[], string[], string[]] = [[], [], []];
    const parsed: Record<string, unknown> = { ...this.defaults, unparsed, withoutValue, seen };
    for (let at = start; at < args.length;) {
      const word = args[at++]!;
      const kind = this.kinds.get(word);
      if (!kind) {
        unparsed.push(word);
        continue;
      }
      seen.push(word);
      const first = at;
      const isSingle = kind === 'value' || kind === 'word';
      const most = kind === 'flag' ? 0 : isSingle ? 1 : Infinity;
      while (at < args.length && at - first < most && (kind === 'word' || !this.kinds.has(args[at]!))) at++;
      const values = args.slice(first, at);
      if (values.length === 0 && (isSingle || kind === 'list')) withoutValue.push(word);
      if (kind === 'flag') parsed[word] = true;
      else if (isSingle) parsed[word] = values[0] ?? parsed[word];
      else parsed[word] = ((parsed[word] ?? []) as unknown[]).concat(kind === 'lists' ? [values] : values);
    }
    return parsed as ParsedArguments<Declared>;
  }

  /** Refuses arguments that belong to no keyword. */
  parseKnown(args: readonly string[], start = 0): ParsedArguments<Declared> {
    const parsed = this.parse(args, start);
    if (parsed.unparsed.length > 0) {
      const keywords = [...this.kinds.keys()].join(', ');
      throw new CommandError(`"${parsed.unparsed[0]}" is not expected here. The keywords are ${keywords}.`);
    }
    return parsed;
  }

  /** Also refuses keywords without their value. */
  parseStrictly(args: readonly string[], start = 0): ParsedArguments<Declared> {
    const parsed = this.parseKnown(args, start);
    if (parsed.withoutValue.length > 0) throw new CommandError(`${parsed.withoutValue[0]} needs a value after it.`);
    return parsed;
  }
}

/** Checks the number of arguments. `usage` is the call's form, such as "list(GET <list> <index>... <out>)". */
export function expectArguments(args: readonly string[], usage: string, least: number, most = Infinity): void {
  if (args.length >= least && args.length <= most) return;
  throw new CommandError(`There are too ${args.length < least ? 'few' : 'many'} arguments. The form is\n  ${usage}`);
}
