// cmake_parse_arguments().
import { FatalError } from '../../language/errors.ts';
import { parseInteger } from '../../language/integers.ts';
import { appendElements, splitList, unique } from '../../language/lists.ts';
import type { Slot } from '../../language/variables.ts';
import type { Engine } from '../../model/engine.ts';
import { form } from './subcommands.ts';

const kinds = ['option', 'single', 'multiple'] as const;

interface Keyword {
  readonly name: string;
  readonly kind: (typeof kinds)[number];
  readonly slot: Slot;
}

/** The keywords of one call, with the variables that they fill. */
class Declaration {
  readonly keywords: Keyword[] = [];
  readonly indexes = new Map<string, number>();
  readonly repeated: string[] = [];
  readonly unparsed: Slot;
  readonly withoutValue: Slot;

  constructor(
    { variables }: Engine,
    prefix: string,
    readonly lists: readonly string[],
  ) {
    kinds.forEach((kind, position) => {
      for (const name of splitList(lists[position])) {
        if (this.indexes.has(name)) this.repeated.push(name);
        else this.indexes.set(name, this.keywords.length);
        this.keywords.push({ name, kind, slot: variables.slot(`${prefix}_${name}`) });
      }
    });
    this.unparsed = variables.slot(`${prefix}_UNPARSED_ARGUMENTS`);
    this.withoutValue = variables.slot(`${prefix}_KEYWORDS_MISSING_VALUES`);
  }
}

/** A function declares the same keywords at each call, so they are worked out once. */
class Declarations {
  private readonly byPrefix = new Map<string, Declaration[]>();

  constructor(private readonly engine: Engine) {}

  find(prefix: string, lists: readonly string[]): Declaration {
    const known = this.byPrefix.get(prefix) ?? [];
    let found = known.find((other) => other.lists.every((list, index) => list === lists[index]));
    if (!found)
      this.byPrefix.set(prefix, [(found = new Declaration(this.engine, prefix, lists)), ...known.slice(0, 15)]);
    return found;
  }
}

function argumentsOfFunction({ variables }: Engine, firstText: string): string[] {
  const first = parseInteger(firstText) ?? -1;
  if (first < 0) throw new FatalError(`PARSE_ARGV needs the index of an argument, not "${firstText}".`);
  const count = parseInteger(variables.text('ARGC')) ?? -1;
  if (count < 0) throw new FatalError('PARSE_ARGV works only inside a function, where ARGC is a number.');
  const words: string[] = [];
  for (let index = first; index < count; index++) {
    const word = variables.get(`ARGV${index}`);
    if (word === undefined) throw new FatalError(`PARSE_ARGV cannot read ARGV${index}, which is not set.`);
    words.push(word);
  }
  return words;
}

function extended(list: string | undefined, word: string, escapes: boolean): string {
  const element = escapes && word.includes(';') ? word.replaceAll(';', '\\;') : word;
  return list === undefined ? element : `${list};${element}`;
}

function assign(engine: Engine, declaration: Declaration, words: readonly string[], fromArgv: boolean): void {
  const { keywords, indexes } = declaration;
  const values: (string | undefined)[] = keywords.map(({ kind }) => (kind === 'option' ? 'FALSE' : undefined));
  const withoutValue: string[] = [];
  let unparsed: string | undefined;
  let open = -1;
  for (let at = 0; at < words.length; at++) {
    const word = words[at]!;
    const index = indexes.get(word);
    if (index !== undefined) {
      open = keywords[index]!.kind === 'option' ? -1 : index;
      if (open < 0) values[index] = 'TRUE';
      else if (at + 1 === words.length || indexes.has(words[at + 1]!)) withoutValue.push(word);
    } else if (open < 0) unparsed = extended(unparsed, word, fromArgv);
    else if (keywords[open]!.kind === 'multiple') values[open] = extended(values[open], word, fromArgv);
    else {
      values[open] = word;
      open = -1;
    }
  }
  const { variables } = engine;
  for (let index = 0; index < keywords.length; index++) {
    const { name, kind, slot } = keywords[index]!;
    const isBlank = fromArgv && kind === 'single' && (values[index] ?? (withoutValue.includes(name) && '')) === '';
    if (!isBlank) variables.write(slot, values[index]);
    else
      variables.write(
        slot,
        engine.policyIsNew('CMP0174', `${name} is followed by no value or an empty one.`) ? '' : undefined,
      );
  }
  variables.write(declaration.unparsed, unparsed);
  variables.write(
    declaration.withoutValue,
    withoutValue.length > 0 ? unique(withoutValue).sort().join(';') : undefined,
  );
}

export const parseArguments = form(
  'cmake_parse_arguments(<prefix> <options> <one-value> <multi-value> [<argument>...])',
  (engine, args) => {
    const fromArgv = args[0] === 'PARSE_ARGV';
    if (fromArgv && args.length !== 6) {
      throw new FatalError(
        'The form is\n  cmake_parse_arguments(PARSE_ARGV <n> <prefix> <options> <one-value> <multi-value>)',
      );
    }
    const start = fromArgv ? 2 : 0;
    const declaration = engine.state(Declarations).find(args[start]!, args.slice(start + 1, start + 4));
    for (const name of declaration.repeated) engine.warning(`The keyword ${name} is declared more than once.`);
    const words = fromArgv ? argumentsOfFunction(engine, args[1]!) : [];
    for (let at = start + 4; at < args.length; at++) appendElements(words, args[at]!);
    assign(engine, declaration, words, fromArgv);
  },
);
