// The names of a dashboard's models and steps, as the options -D, -M and -T and the ctest_*() commands give them.
import { lowerCase } from '../../host/bytes.ts';
import { UsageError } from '../../language/errors.ts';

export const models = ['Experimental', 'Nightly', 'Continuous'] as const;
export type Model = (typeof models)[number];

/** In the order that they run, each with the bit that its failure sets in ctest's exit code, if any. */
export const failureBits = {
  Start: 0,
  Update: 1,
  Configure: 0,
  Build: 0,
  Test: 8,
  Coverage: 32,
  MemCheck: 16,
  Notes: 0,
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

export function stepsNamed(text: string): Step[] {
  const step = named(steps, text);
  if (step) return [step];
  if (lowerCase(text) === 'all') return steps;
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
  if (!isWhole) return { model: model!, steps: stepsNamed(rest) };
  const leftOut: Step[] = ['Notes', rest === '' ? 'MemCheck' : 'Test'];
  if (model !== 'Nightly' && model !== 'Continuous') leftOut.push('Update');
  return { model: model ?? 'Experimental', steps: steps.filter((step) => !leftOut.includes(step)) };
}
