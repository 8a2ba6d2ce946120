// The names of a dashboard's models and steps, as the options -D, -M and -T and the ctest_*() commands give them.
import { lowerCase } from '../../host/bytes.ts';
import { UsageError } from '../../language/errors.ts';

export const models = ['Experimental', 'Nightly', 'Continuous'] as const;
export type Model = (typeof models)[number];

/** In the order that they run, each with the bit that its failure sets in ctest's exit code, if any. */
export const failureBits = {
  Start: 0,
  Configure: 0,
  Build: 0,
  Test: 8,
  Coverage: 32,
  MemCheck: 16,
  Submit: 64,
} as const;
export type Step = keyof typeof failureBits;
export const steps = Object.keys(failureBits) as Step[];

function named<Name extends string>(names: readonly Name[], text: string): Name | undefined {
  return names.find((name) => lowerCase(name) === lowerCase(text));
}

export function modelNamed(text: string): Model {
  const model = named(models, text);
  if (!model) throw new UsageError(`"${text}" is no model of a dashboard. There are ${models.join(', ')}.`);
  return model;
}

export function stepNamed(text: string): Step {
  const step = named(steps, text);
  if (step) return step;
  if (named(['Update', 'Notes', 'All'], text))
    throw new UsageError(`Mortise does not support the dashboard step ${text}.`);
  throw new UsageError(`"${text}" is no step of a dashboard. There are ${steps.join(', ')}.`);
}

/** What "-D ExperimentalTest" and its kin stand for. */
export function dashboardNamed(text: string): { model: Model; steps: Step[] } {
  const model = models.find((name) => text.startsWith(name));
  const rest = text.slice(model?.length ?? 0);
  const isWhole = rest === '' || rest === 'MemoryCheck';
  if (!model && (!isWhole || text === '')) {
    throw new UsageError(`-D takes a dashboard such as Experimental or NightlyTest, or NAME=VALUE, but not "${text}".`);
  }
  if (!isWhole) return { model: model!, steps: [stepNamed(rest)] };
  if (model && model !== 'Experimental') {
    throw new UsageError(
      `-D ${text} has the step Update, which Mortise does not support. Name the others with -M and -T.`,
    );
  }
  const leftOut = rest === '' ? 'MemCheck' : 'Test';
  return { model: 'Experimental', steps: steps.filter((step) => step !== leftOut) };
}
