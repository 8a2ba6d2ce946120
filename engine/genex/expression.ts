// How one kind of generator expression is declared, and what the families share.
import type { SearchOptions } from '../language/regex-operations.ts';
import type { Target } from '../model/target.ts';
import { isValidTargetName } from '../model/target-names.ts';
import { GenexError, type GenexContext } from './context.ts';

/** A piece of text, ready to evaluate. */
export type Evaluator = (context: GenexContext) => string;

interface Arity {
  readonly least: number;
  readonly most: number;
  /** Commas in the last argument are plain text. */
  readonly joinsRest?: boolean;
}

export interface EagerExpression extends Arity {
  readonly evaluate: (args: string[], context: GenexContext) => string;
  /** Its arguments may hold no further expressions. */
  readonly needsLiteral?: boolean;
}

/** It evaluates only the arguments that it needs, so the others may be faulty. */
export interface LazyExpression extends Arity {
  readonly choose: (args: readonly Evaluator[], context: GenexContext) => string;
}

export type Expression = EagerExpression | LazyExpression;
export type ExpressionTable = Readonly<Record<string, Expression>>;

export function takes(least: number, most: number, evaluate: EagerExpression['evaluate']): EagerExpression {
  return { least, most, evaluate };
}

/** One argument, which may hold commas. */
export function onText(evaluate: (text: string, context: GenexContext) => string): EagerExpression {
  return { least: 1, most: 1, joinsRest: true, evaluate: (args, context) => evaluate(args[0]!, context) };
}

export function bit(truth: boolean): string {
  return truth ? '1' : '0';
}

export function checkArity(name: string, { least, most }: Arity, count: number): void {
  if (count >= least && count <= most) return;
  const range = most === Infinity ? `at least ${least}` : least === most ? String(least) : `${least} to ${most}`;
  const noun = (most === Infinity ? least : most) === 1 ? 'argument' : 'arguments';
  throw new GenexError(`$<${name}> takes ${range} ${noun}, and was given ${count}.`);
}

/** An expression such as $<LIST:...>, whose first argument names the operation. */
export function withOperations(name: string, operations: Readonly<Record<string, EagerExpression>>): EagerExpression {
  return takes(1, Infinity, ([word, ...args], context) => {
    const operation = Object.hasOwn(operations, word!) ? operations[word!] : undefined;
    if (!operation) throw new GenexError(`"${word}" is none of ${Object.keys(operations).join(', ')}.`);
    checkArity(`${name}:${word}`, operation, args.length);
    return operation.evaluate(args, context);
  });
}

export function checkTargetName(name: string): string {
  if (isValidTargetName(name)) return name;
  throw new GenexError(name === '' ? 'The target name is empty.' : `"${name}" is not a valid target name.`);
}

export function targetNamed(name: string, context: GenexContext): Target {
  const target = context.directory.findTarget(checkTargetName(name));
  if (!target) throw new GenexError(`There is no target named "${name}".`);
  return target;
}

export function headTarget(context: GenexContext): Target {
  if (!context.head) throw new GenexError('It asks about the target being built, and there is none here.');
  context.observed.usesHead = true;
  return context.head;
}

/** The property that the whole evaluation is for, without "INTERFACE_". */
export function outermostProperty({ chain }: GenexContext): string {
  let link = chain;
  while (link?.outer) link = link.outer;
  return link?.property.replace(/^INTERFACE_/, '') ?? '';
}

export function checkPropertyName(name: string): string {
  if (/^\w+$/.test(name)) return name;
  throw new GenexError(`"${name}" is not a valid property name.`);
}

/** Reads arguments of the form NAME:value. */
export function readOptions<Name extends string>(
  args: readonly string[],
  names: readonly Name[],
): Partial<Record<Name, string>> {
  const options: Partial<Record<Name, string>> = {};
  for (const word of args) {
    const name = names.find((candidate) => word.startsWith(`${candidate}:`));
    if (!name) throw new GenexError(`"${word}" should start with ${names.join(': or ')}:`);
    if (name in options) throw new GenexError(`${name} is given twice.`);
    options[name] = word.slice(name.length + 1);
  }
  return options;
}

export function searchOptions({ directory }: GenexContext): SearchOptions {
  return { anchorsOnce: directory.policies.isNew('CMP0186') };
}
