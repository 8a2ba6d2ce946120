// Answers "why" for a variable, a package, or TARGET:TEXT.
import { meansTheSame } from '../../cache/entry-kinds.ts';
import { loadTree } from '../../session/choices/record-file.ts';
import type { Choice, Findings } from '../../session/choices/record.ts';
import type { Questions, WhyAnswer } from '../answers.ts';
import { inferChoices } from '../choices/infer.ts';
import { DryRun, type Tree } from '../dry-run/dry-run.ts';
import { nearestNames } from '../nearest.ts';
import { configurationNamed, targetsByName } from '../targets.ts';
import { explainFlags } from './flags.ts';
import { explainSearches, searchesOf } from './searches.ts';
import { VariableHistory } from './variables.ts';

/** The first colon that is not part of a "::" ends the target's name. */
const flagQuestion = /^((?:[^:]|::)+):(?!:)(.*)$/s;

export function isAboutFlags(subject: string): boolean {
  return flagQuestion.test(subject);
}

export function whyFlag(run: DryRun, { subject, configuration }: Questions['why']): WhyAnswer {
  const [, name = subject, text = ''] = flagQuestion.exec(subject) ?? [];
  const system = run.requireSystem();
  const targets = targetsByName(run);
  const answer = { subject, searches: [], flags: [], warnings: run.warnings };
  const target = targets.get(name);
  if (!target) return { ...answer, nearest: nearestNames(name, targets.keys()).map((other) => `${other}:${text}`) };
  const resolved = system.planner.resolve(target, configurationNamed(run, configuration));
  const flags = explainFlags(run, resolved, text);
  if (flags.length > 0) return { ...answer, flags };
  const words = explainFlags(run, resolved).flatMap((flag) => [
    flag.text,
    ...flag.text.replace(/^-[DI]/, '').split(/[ =/]/),
  ]);
  return { ...answer, nearest: nearestNames(text, words).map((other) => `${name}:${other}`) };
}

/** Inference takes several runs, which an entry that is forced or has its default does not need. */
function mayBeChosen({ engine: { cache } }: DryRun, name: string): boolean {
  const { forced, defaultValue } = cache.declarations.get(name) ?? {};
  const { type, value } = cache.entry(name) ?? {};
  if (forced || type === undefined || value === undefined) return false;
  return defaultValue === undefined || !meansTheSame(type, value, defaultValue);
}

function choiceOf(tree: Tree, run: DryRun, name: string, known: readonly Findings[]): Choice | undefined {
  const { cache, record } = loadTree(tree.host.files, tree.buildDirectory);
  const valueOf = (other: string): string | undefined => cache.value(other);
  for (const findings of known) record.settle(findings, valueOf);
  if (record.unexplained.has(name) && mayBeChosen(run, name))
    record.settle(inferChoices(tree, { findings: known }).findings, valueOf);
  return record.choices.get(name);
}

/** `known` is what the asker knows of who set values, beyond the tree's own record. */
export function whyValue(tree: Tree, question: Questions['why'], known: readonly Findings[]): WhyAnswer {
  const { subject } = question;
  const history = new VariableHistory(subject);
  const run = new DryRun(tree, { observe: (engine) => history.watch(engine) });
  const given = choiceOf(tree, run, subject, known);
  const variable = history.account(run, given);
  const ownWarnings = history.warnings(run, given);
  const { searches, warnings } = explainSearches(tree, run, subject);
  const answer = { subject, variable, searches, flags: [], warnings: [...ownWarnings, ...warnings, ...run.warnings] };
  if (variable || searches.length > 0) return answer;
  const targets = targetsByName(run);
  if (targets.has(subject)) return whyFlag(run, question);
  const { cache, project } = run.engine;
  const names = [
    ...cache.all().map(({ name }) => name),
    ...project.directories.flatMap(({ variables }) => variables.names()),
    ...searchesOf(run).map((search) => search.subject),
    ...targets.keys(),
  ];
  return { ...answer, nearest: nearestNames(subject, names) };
}
