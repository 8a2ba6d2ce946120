// The option parser of the command-line programs. Each declares a table, which also yields its help.
import { UsageError } from '../language/errors.ts';
import { didYouMean } from '../language/suggestions.ts';

export interface Option<State> {
  readonly names: readonly string[];
  /** How the help shows its value. "<x>" is required, "[<x>]" optional, and "<x>..." takes all up to the next option. */
  readonly value?: string;
  /** Without one, the help leaves the option out. */
  readonly summary?: string;
  /** Gets "" when there is no value. */
  apply(state: State, value: string): void;
}

export interface Grammar<State> {
  readonly options: readonly Option<State>[];
  /** An argument that is no option. */
  operand(state: State, word: string): void;
  /** What follows "--". Without this, those are operands. */
  rest?(state: State, words: readonly string[]): void;
  /** Whether an option that the table lacks is no error at this point. */
  ignoresUnknown?(state: State): boolean;
}

/** A value follows "=", or directly follows a name of one letter. Editors also pass "-D NAME=1" and its like as one word. */
function match<State>(
  options: readonly Option<State>[],
  word: string,
): { option: Option<State>; name: string; attached?: string } | undefined {
  const exact = options.find(({ names }) => names.includes(word));
  if (exact) return { option: exact, name: word };
  for (const option of options.filter(({ value }) => value !== undefined)) {
    const name = option.names.find(
      (each) =>
        word.startsWith(`${each}=`) || word.startsWith(`${each} `) || (each.length === 2 && word.startsWith(each)),
    );
    if (name) return { option, name, attached: word.slice(name.length).replace(/^[= ]/, '') };
  }
  return undefined;
}

function unknownOption<State>(options: readonly Option<State>[], word: string): UsageError {
  const known = options.flatMap(({ names }) => names);
  return new UsageError(`Unknown option ${word}.${didYouMean(word, known)}`);
}

export function parseOptions<State>(grammar: Grammar<State>, state: State, args: readonly string[]): State {
  const { options } = grammar;
  const isValue = (word: string | undefined): boolean =>
    word !== undefined && (!word.startsWith('-') || /^-\d/.test(word));
  for (let at = 0; at < args.length;) {
    const word = args[at++]!;
    if (word === '--') {
      if (grammar.rest) grammar.rest(state, args.slice(at));
      else for (const operand of args.slice(at)) grammar.operand(state, operand);
      break;
    }
    const found = match(options, word);
    if (!found) {
      if (!word.startsWith('-')) grammar.operand(state, word);
      else if (!grammar.ignoresUnknown?.(state)) throw unknownOption(options, word);
      continue;
    }
    const { option, name, attached } = found;
    const { value = '' } = option;
    if (value === '' || attached !== undefined) option.apply(state, attached ?? '');
    else if (isValue(args[at])) {
      do option.apply(state, args[at++]!);
      while (value.endsWith('...') && isValue(args[at]));
    } else if (value.startsWith('[')) option.apply(state, '');
    else throw new UsageError(`${name} must be followed by ${value}.`);
  }
  return state;
}

export function formatOptions(options: readonly Omit<Option<never>, 'apply'>[]): string {
  const COLUMN = 32;
  return options
    .filter(({ summary }) => summary !== undefined)
    .map(({ names, value, summary }) => {
      const form = `  ${names.join(', ')}${value ? ` ${value}` : ''}`;
      return `${form.length < COLUMN ? form.padEnd(COLUMN) : `${form}\n${' '.repeat(COLUMN)}`}${summary}\n`;
    })
    .join('');
}

/** For an option that Mortise knows of but lacks. */
export function unsupportedOption<State>(name: string, value?: string): Option<State> {
  return {
    names: [name],
    value,
    apply() {
      throw new UsageError(`Mortise does not support ${name}.`);
    },
  };
}

type OptionValue = string | number | boolean | undefined;

/** A command line. `true` gives the option alone, an array repeats it, and what is empty or false leaves it out. */
export function argumentsOf(values: Readonly<Record<string, OptionValue | readonly OptionValue[]>>): string[] {
  return Object.entries(values).flatMap(([name, given]) =>
    [given].flat().flatMap((value) => (value === true ? name : value || value === 0 ? `${name}=${value}` : [])),
  );
}
