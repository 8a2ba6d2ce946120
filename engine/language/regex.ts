// CMake's regular expressions, translated to JavaScript's.
import { limitBacktracking } from '../host/node/optimizer.ts';
import { CommandError } from './errors.ts';
import { compileProgram, recoverCaptures, type RegexProgram } from './regex-rounds.ts';
import type { Slot, Variables } from './variables.ts';

const MAX_GROUPS = 31;
const MAX_REMEMBERED = 5000;
/** A repeated group, three repetitions, or many optional parts. */
const mayBacktrackForLong = /\)[*+]|^(?:[^*+]*[*+]){3}|^(?:[^?|]*[?|]){16}/;
/** Translation is pure, so every run may share the results. */
const translations = new Map<string, RegExp>();
/** For the few expressions that have a group inside a repeated group. */
const programs = new WeakMap<RegExp, RegexProgram>();

function literal(character: string): string {
  return /\w/.test(character) ? character : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

interface Piece {
  readonly source: string;
  /** Whether it always consumes something; only such a piece may be repeated. */
  readonly hasWidth: boolean;
}

class Translator {
  private at = 0;
  private groups = 0;
  repeatsInnerGroup = false;

  constructor(private readonly pattern: string) {}

  translate(): string {
    const { source } = this.alternatives();
    if (this.at < this.pattern.length) this.fail('a ")" has no "("');
    return source;
  }

  private alternatives(): Piece {
    const branches = [this.branch()];
    while (this.accept('|')) branches.push(this.branch());
    return { source: branches.map((b) => b.source).join('|'), hasWidth: branches.every((b) => b.hasWidth) };
  }

  private branch(): Piece {
    const pieces: Piece[] = [];
    while (!'|)'.includes(this.pattern[this.at] ?? '|')) pieces.push(this.repetition());
    return { source: pieces.map((p) => p.source).join(''), hasWidth: pieces.some((p) => p.hasWidth) };
  }

  private repetition(): Piece {
    const groupsBefore = this.groups;
    const atom = this.atom();
    const quantifier = this.pattern[this.at] ?? ' ';
    if (!'*+?'.includes(quantifier)) return atom;
    this.at++;
    if (!atom.hasWidth && quantifier !== '?') this.fail(`what "${quantifier}" repeats could be empty`);
    if (quantifier !== '?' && this.groups > groupsBefore + 1) this.repeatsInnerGroup = true;
    if (atom.hasWidth) return { source: atom.source + quantifier, hasWidth: quantifier === '+' };
    // JavaScript's "?" rejects an empty match, which would lose the group's capture.
    return { source: `(?:${atom.source}|)`, hasWidth: false };
  }

  private atom(): Piece {
    const character = this.pattern[this.at++]!;
    if (character === '^' || character === '$') return { source: character, hasWidth: false };
    if (character === '(') return this.group();
    if ('*+?'.includes(character)) this.fail(`"${character}" follows nothing that it could repeat`);
    if (character === '.') return { source: '.', hasWidth: true };
    if (character === '[') return { source: this.characterClass(), hasWidth: true };
    const plain = character === '\\' ? this.pattern[this.at++] : character;
    return { source: literal(plain ?? this.fail('it ends in a backslash')), hasWidth: true };
  }

  private group(): Piece {
    if (++this.groups > MAX_GROUPS) this.fail(`it has more than ${MAX_GROUPS} groups`);
    const inner = this.alternatives();
    if (!this.accept(')')) this.fail('a "(" is never closed');
    return { source: `(${inner.source})`, hasWidth: inner.hasWidth };
  }

  /** A backslash is an ordinary character in here, and so is a leading "]" or an outer "-". */
  private characterClass(): string {
    const { pattern } = this;
    let source = this.accept('^') ? '[^' : '[';
    const first = this.at;
    while (this.at === first || !this.accept(']')) {
      const character = pattern[this.at] ?? this.fail('a "[" is never closed');
      const next = pattern[this.at + 1];
      if (character === '-' && this.at > first && next !== undefined && next !== ']') {
        const previous = pattern[this.at - 1]!;
        if (previous.charCodeAt(0) > next.charCodeAt(0)) this.fail(`the range ${previous}-${next} runs backwards`);
        source += `${literal(previous)}-${literal(next)}`;
        this.at += 2;
      } else {
        source += literal(character);
        this.at++;
      }
    }
    return `${source}]`;
  }

  private accept(character: string): boolean {
    if (this.pattern[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private fail(cause: string): never {
    throw new CommandError(`The regular expression "${this.pattern}" is not valid: ${cause}.`);
  }
}

/** The result is shared and has the "g" flag: search it with `findMatch`. Throws a CommandError if invalid. */
export function compileRegex(pattern: string): RegExp {
  let regex = translations.get(pattern);
  if (!regex) {
    if (mayBacktrackForLong.test(pattern)) limitBacktracking();
    const translator = new Translator(pattern);
    const source = translator.translate();
    regex = new RegExp(source, 'gs');
    if (translator.repeatsInnerGroup) programs.set(regex, compileProgram(source));
    if (translations.size === MAX_REMEMBERED) translations.clear();
    translations.set(pattern, regex);
  }
  return regex;
}

/** `original` is the compiled expression, where `regex` only narrows where that may match. */
export function findMatch(regex: RegExp, text: string, from = 0, original = regex): RegExpExecArray | null {
  regex.lastIndex = from;
  const match = regex.exec(text);
  const program = match && match.length > 2 && programs.get(original);
  if (program && (match as (string | undefined)[]).includes(undefined)) recoverCaptures(program, match);
  return match;
}

export function matchesRegex(pattern: string, text: string): boolean {
  return findMatch(compileRegex(pattern), text) !== null;
}

const groupNames = Array.from({ length: 10 }, (_, group) => String(group));

interface MatchSlots {
  readonly count: Slot;
  readonly groups: readonly Slot[];
}

const matchSlots = new WeakMap<Variables, MatchSlots>();

function matchSlotsOf(variables: Variables): MatchSlots {
  let slots = matchSlots.get(variables);
  if (!slots) {
    const groups = groupNames.map((group) => variables.slot(`CMAKE_MATCH_${group}`));
    matchSlots.set(variables, (slots = { count: variables.slot('CMAKE_MATCH_COUNT'), groups }));
  }
  return slots;
}

export function clearMatchVariables(variables: Variables): void {
  const { count, groups } = matchSlotsOf(variables);
  if (count.value === undefined) return;
  const last = Math.min(Number(count.value), groups.length - 1);
  for (let group = 0; group <= last; group++) if (groups[group]!.value) variables.write(groups[group]!, '');
  variables.write(count, '0');
}

export function storeMatchVariables(variables: Variables, match: RegExpExecArray): void {
  const { count, groups } = matchSlotsOf(variables);
  let highest = '';
  for (let group = 0; group < match.length && group < groups.length; group++) {
    if (!match[group]) continue;
    variables.write(groups[group]!, match[group]);
    highest = groupNames[group]!;
  }
  variables.write(count, highest);
}
