// Evaluates generator expressions. Each text is compiled once, to closures.
import { CommandError } from '../language/errors.ts';
import { GenexError, type GenexContext } from './context.ts';
import { checkArity, onText, targetNamed, type Evaluator, type Expression } from './expression.ts';
import { expressions } from './expressions/index.ts';
import { literalName, parseGenex, type Call, type Sequence } from './syntax.ts';

export { hasGenex, splitGenexList } from './syntax.ts';

const MAX_REMEMBERED = 50_000;
/** Compiling is pure, so every run may share the results. */
const compiled = new Map<string, Evaluator>();

/** A GenexError, once the innermost call around it is known. */
class Failure extends Error {}

function evaluateAgain(name: string, text: string, context: GenexContext): string {
  const target = context.head;
  if (!target || !text.includes('$<')) return compile(text)(context);
  const property = `${name}:${text}`;
  for (let link = context.chain; link; link = link.outer) {
    if (link.target === target && link.property === property) throw new GenexError('Its result contains itself.');
  }
  return compile(text)({ ...context, chain: { target, property, outer: context.chain } });
}

const table = new Map<string, Expression>(
  Object.entries({
    ...expressions,
    GENEX_EVAL: onText((text, context) => evaluateAgain('GENEX_EVAL', text, context)),
    TARGET_GENEX_EVAL: {
      least: 2,
      most: 2,
      joinsRest: true,
      evaluate([name, text], context) {
        const target = targetNamed(name!, context);
        return evaluateAgain('TARGET_GENEX_EVAL', text!, { ...context, head: target, current: target });
      },
    },
  } satisfies Record<string, Expression>),
);

export function hasExpression(name: string): boolean {
  return table.has(name);
}

function bind(name: string, call: Call): Evaluator {
  const expression = table.get(name);
  if (!expression) throw new GenexError(`There is no generator expression named "${name}".`);
  const { most, joinsRest } = expression;
  const rest = joinsRest ? call.args.slice(most).flatMap((part) => [',', ...part]) : [];
  const parts = rest.length > 0 ? [...call.args.slice(0, most - 1), [...call.args[most - 1]!, ...rest]] : call.args;
  checkArity(name, expression, parts.length);
  const args = parts.map(compileSequence);
  if ('choose' in expression) return (context) => expression.choose(args, context);
  if (expression.needsLiteral && parts.flat().some((piece) => typeof piece !== 'string')) {
    throw new GenexError(`$<${name}> takes plain text, without further expressions.`);
  }
  return (context) =>
    expression.evaluate(
      args.map((argument) => argument(context)),
      context,
    );
}

function compileCall(call: Call): Evaluator {
  const fixedName = literalName(call);
  const computeName = compileSequence(call.name);
  // Binding waits for the first use, because a faulty call is no error where it is not evaluated.
  const bound = new Map<string, Evaluator>();
  return (context) => {
    try {
      const name = fixedName ?? computeName(context);
      if (!bound.has(name)) bound.set(name, bind(name, call));
      return bound.get(name)!(context);
    } catch (error) {
      if (!(error instanceof GenexError || error instanceof CommandError)) throw error;
      throw new Failure(`The generator expression\n  ${call.source}\ncannot be evaluated. ${error.message}`);
    }
  };
}

function compileSequence(sequence: Sequence): Evaluator {
  const pieces = sequence.map((piece) => (typeof piece === 'string' ? (): string => piece : compileCall(piece)));
  if (pieces.length === 1) return pieces[0]!;
  return (context) => {
    let result = '';
    for (const piece of pieces) result += piece(context);
    return result;
  };
}

function compile(text: string): Evaluator {
  let evaluator = compiled.get(text);
  if (!evaluator) {
    if (compiled.size === MAX_REMEMBERED) compiled.clear();
    compiled.set(text, (evaluator = compileSequence(parseGenex(text))));
  }
  return evaluator;
}

/** A faulty expression is reported at `context.origin`, and the whole text then yields "". */
export function evaluateGenex(text: string, context: GenexContext): string {
  if (!text.includes('$<')) return text;
  try {
    return compile(text)(context);
  } catch (error) {
    if (!(error instanceof Failure || error instanceof RangeError)) throw error;
    const endless = `Generator expressions are nested too deeply, or refer to themselves, in\n  ${text.slice(0, 200)}`;
    const message = [error instanceof Failure ? error.message : endless, context.remark].filter(Boolean).join('\n');
    context.facts.reporter.errorOnce(message, context.origin);
    return '';
  }
}
