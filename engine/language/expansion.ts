// Compiles an argument's escapes and variable references into a closure, once.
import { FatalError } from './errors.ts';
import type { Interpreter } from './interpreter.ts';
import { appendElements, splitList } from './lists.ts';
import type { Argument, CompiledArgument, Expansion, Invocation } from './syntax.ts';
import type { Slot } from './variables.ts';

type Part = string | Expansion;
type Domain = '${' | '$ENV{' | '$CACHE{';

/** Most commands run once or twice, which does not repay tuning them. */
const HOT_RUNS = 20;
const special = /[$\\]/;
const plainWord = /^[^$\\;]+$/;
const referenceOpening = /\$[\w/.+-]*\{/y;
const nameCharacter = /[\w/.+\-$\n]/;
const encoded: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r' };

function concatenate(parts: readonly Part[]): Part {
  const used = parts.filter((part) => part !== '');
  if (used.length <= 1) return used[0] ?? '';
  return (interpreter) => {
    let text = '';
    for (let index = 0; index < used.length; index++) {
      const part = used[index]!;
      text += typeof part === 'string' ? part : part(interpreter);
    }
    return text;
  };
}

function variableReference(name: string): Expansion {
  let slot: Slot | undefined;
  return (interpreter) => {
    const { variables } = interpreter;
    if (slot?.owner !== variables) slot = variables.slot(name);
    return variables.read(slot) ?? interpreter.readUnset(name);
  };
}

function reference(domain: Domain, name: Part, line: number | string): Part {
  if (domain === '${' && name === 'CMAKE_CURRENT_LIST_LINE') return String(line);
  if (domain === '${' && typeof name === 'string') return variableReference(name);
  return (interpreter) => {
    const key = typeof name === 'string' ? name : name(interpreter);
    if (domain === '$ENV{') return interpreter.host.environment.get(key) ?? '';
    if (domain === '$CACHE{') return interpreter.variables.cache.value(key) ?? '';
    return interpreter.variables.get(key) ?? interpreter.readUnset(key);
  };
}

class ArgumentCompiler {
  private at = 0;

  constructor(private readonly argument: Argument) {}

  /** Reads to the end of the text or, inside a reference, to its closing brace. */
  sequence(inReference: boolean): Part {
    const { text, line, lineLabel } = this.argument;
    const parts: Part[] = [];
    let literal = '';
    while (this.at < text.length) {
      const character = text[this.at]!;
      const domain = character === '$' ? this.opening() : undefined;
      if (domain) {
        parts.push(literal, reference(domain, this.sequence(true), lineLabel ?? line));
        literal = '';
      } else if (character === '\\') {
        literal += this.escape(inReference);
      } else {
        this.at++;
        if (inReference && character === '}') return concatenate([...parts, literal]);
        if (inReference && !nameCharacter.test(character)) {
          this.fail(`A variable name cannot hold "${character}" unless a backslash precedes it.`);
        }
        literal += character;
      }
    }
    if (inReference) this.fail('A variable reference is never closed. Add the missing "}".');
    return concatenate([...parts, literal]);
  }

  private opening(): Domain | undefined {
    referenceOpening.lastIndex = this.at;
    const opening = referenceOpening.exec(this.argument.text)?.[0];
    if (opening === undefined) return undefined;
    if (opening !== '${' && opening !== '$ENV{' && opening !== '$CACHE{') {
      this.fail(`"${opening}}" is no kind of reference. There are \${}, $ENV{} and $CACHE{}.`);
    }
    this.at += opening.length;
    return opening;
  }

  private escape(inReference: boolean): string {
    const escaped = this.argument.text[this.at + 1] ?? '';
    this.at += 2;
    // List splitting still has to see this one.
    if (escaped === ';' && !inReference) return '\\;';
    if (/^[^A-Za-z0-9]$/.test(escaped)) return escaped;
    return encoded[escaped] ?? this.fail(`"\\${escaped}" is no escape sequence. For a backslash, write "\\\\".`);
  }

  private fail(cause: string): never {
    throw new FatalError(`Syntax error in this argument:\n  ${this.argument.text}\n${cause}`);
  }
}

function compileText(argument: Argument): Part {
  if (argument.kind === 'bracket' || !special.test(argument.text)) return argument.text;
  return new ArgumentCompiler(argument).sequence(false);
}

/** V8 keeps one copy of each property name, and compares those by address. Names and keywords gain much from that. */
function interned(argument: CompiledArgument): CompiledArgument {
  const holder: Record<string, boolean> = Object.create(null);
  holder[argument.text] = true;
  return { text: Object.keys(holder)[0]!, expand: argument.expand, isQuoted: argument.isQuoted };
}

function compileArguments(args: readonly Argument[]): CompiledArgument[] {
  const compiled: CompiledArgument[] = [];
  for (const argument of args) {
    const part = compileText(argument);
    const isQuoted = argument.kind !== 'unquoted';
    if (typeof part !== 'string') compiled.push({ text: '', expand: part, isQuoted });
    else if (isQuoted || (part !== '' && !part.includes(';')))
      compiled.push({ text: part, expand: undefined, isQuoted });
    else for (const text of splitList(part)) compiled.push({ text, expand: undefined, isQuoted });
  }
  // A copy has no spare room, which would otherwise stay for as long as the file does.
  return compiled.slice();
}

export function compileAhead(invocation: Invocation): readonly CompiledArgument[] {
  invocation.runs++;
  return (invocation.compiled = compileArguments(invocation.args));
}

const isPlainWord = ({ text }: Argument): boolean => plainWord.test(text);
const textOf = ({ text }: Argument): string => text;

/** The values that a command receives. `quoted`, when given, learns for each whether it was quoted. */
export function expandArguments(interpreter: Interpreter, invocation: Invocation, quoted?: boolean[]): string[] {
  // Long lists of plain words, such as sources, mostly run once, and are not worth keeping twice.
  if (++invocation.runs === 1 && !quoted && invocation.args.every(isPlainWord)) return invocation.args.map(textOf);
  const compiled = (invocation.compiled ??= compileArguments(invocation.args));
  if (invocation.runs === HOT_RUNS) invocation.compiled = compiled.map(interned);
  const values: string[] = [];
  for (let index = 0; index < compiled.length; index++) {
    const { text, expand, isQuoted } = compiled[index]!;
    if (!expand) values.push(text);
    else if (isQuoted) values.push(expand(interpreter));
    else appendElements(values, expand(interpreter));
    if (quoted) while (quoted.length < values.length) quoted.push(isQuoted);
  }
  return values;
}

/** One argument's text, not yet split into list elements. */
export function expandWhole(interpreter: Interpreter, argument: Argument): string {
  const part = compileText(argument);
  return typeof part === 'string' ? part : part(interpreter);
}
