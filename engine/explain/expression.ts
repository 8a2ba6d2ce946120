// Evaluates a generator expression step by step.
import type { BuildFacts, GenexContext } from '../genex/context.ts';
import { evaluateGenex } from '../genex/evaluate.ts';
import { parseGenex, type Call, type Sequence } from '../genex/syntax.ts';
import { Reporter } from '../language/reporter.ts';
import type { ExpressionAnswer, ExpressionStep, Questions } from './answers.ts';
import type { DryRun } from './dry-run/dry-run.ts';
import { configurationNamed, targetNamed } from './targets.ts';

/** Each step evaluates all that it holds again, and deeper ones are past reading anyway. */
const DEEPEST_STEP = 50;

function attempt(text: string, context: GenexContext): { value?: string; error?: string } {
  let error: string | undefined;
  const reporter = new Reporter((event) => {
    if (event.type === 'diagnostic' && event.diagnostic.severity === 'error') error ??= event.diagnostic.message;
  });
  const facts = Object.assign(Object.create(context.facts) as BuildFacts, { reporter });
  const value = evaluateGenex(text, { ...context, facts });
  return error === undefined ? { value } : { error };
}

function stepsOf(text: string, context: GenexContext): ExpressionStep[] {
  const steps: ExpressionStep[] = [];
  const reduce = (sequence: Sequence, depth: number): string =>
    sequence.map((piece) => (typeof piece === 'string' ? piece : step(piece, depth))).join('');
  const step = ({ source, name, args }: Call, depth: number): string => {
    if (depth > DEEPEST_STEP) return source;
    const [head, ...rest] = [name, ...args].map((part) => reduce(part, depth + 1));
    const { value } = attempt(source, context);
    steps.push({ depth, source, reduced: `$<${head}${rest.length > 0 ? ':' : ''}${rest.join(',')}>`, value });
    return value ?? source;
  };
  reduce(parseGenex(text), 0);
  return steps;
}

export function explainExpression(run: DryRun, question: Questions['expression']): ExpressionAnswer {
  const { planner } = run.requireSystem();
  const { text, target, language } = question;
  const config = question.configuration ?? configurationNamed(run, undefined);
  const context = target
    ? planner.resolve(targetNamed(run, target), config).context({ language: language || undefined })
    : { ...planner.context(planner.project.root, config, undefined), language: language || undefined };
  const isOpen = parseGenex(text).some((piece) => typeof piece === 'string' && piece.includes('$<'));
  const warnings = isOpen ? [{ text: 'A "$<" is not closed, so it is plain text.' }] : [];
  return { ...attempt(text, context), steps: stepsOf(text, context), warnings: [...warnings, ...run.warnings] };
}
