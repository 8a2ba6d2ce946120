// The one door to the explanations. It throws a FatalError for a question that has no answer.
import { cacheFileOf } from '../cache/cache-file.ts';
import type { Findings } from '../session/choices/record.ts';
import type { CacheEdit } from '../session/requests.ts';
import { advise } from './advice/advise.ts';
import type { Answers, Question, QuestionKind, Questions, TimelineAnswer } from './answers.ts';
import { compareTrees, whatIf } from './changes/changes.ts';
import { DryRun, requireConfigured, type Tree } from './dry-run/dry-run.ts';
import { explainExpression } from './expression.ts';
import { describeTarget, targetGraph } from './targets.ts';
import { lastBuild } from './timing/build-timeline.ts';
import { loadProfile, Profiler } from './timing/profiler.ts';
import { isAboutFlags, whyFlag, whyValue } from './why/why.ts';

/** A chart could not show shorter commands, and there may be millions of them. */
const SHORTEST_SHOWN_MS = 0.1;

export interface Inquiry extends Tree {
  /** What "what if" is about. */
  readonly edits?: readonly CacheEdit[];
  /** What the asker knows of who set entries, beyond the tree's own record. */
  readonly findings?: readonly Findings[];
}

type Answerers = {
  [Kind in QuestionKind]: (tree: Inquiry, question: Questions[Kind], present: () => DryRun) => Answers[Kind];
};

function timeline(tree: Tree, { of }: Questions['timeline']): TimelineAnswer {
  requireConfigured(tree);
  if (of !== 'everyCommand')
    return {
      spans: (of === 'lastBuild' ? lastBuild : loadProfile)(tree.host.files, tree.buildDirectory),
      warnings: [],
    };
  const profiler = new Profiler(SHORTEST_SHOWN_MS);
  const run = new DryRun(tree, { skipsGenerate: true, observe: (engine) => profiler.timeEveryCommand(engine) });
  return { spans: profiler.spans(), warnings: run.warnings };
}

const answerers: Answerers = {
  why: (tree, question, present) =>
    isAboutFlags(question.subject) ? whyFlag(present(), question) : whyValue(tree, question, tree.findings ?? []),
  whatIf: (tree, { configuration }, present) => whatIf(tree, present(), tree.edits ?? [], configuration),
  compare: (tree, { other, configuration }, present) =>
    compareTrees(present(), new DryRun({ ...tree, buildDirectory: other }), configuration),
  graph: (_, question, present) => targetGraph(present(), question),
  target: (_, question, present) => describeTarget(present(), question),
  expression: (_, question, present) => explainExpression(present(), question),
  timeline,
  advice: advise,
};

/** Changes when configuring might give something else. */
function stampOf({ host, buildDirectory }: Tree, { engine }: DryRun): string {
  const inputs = [...engine.project.inputFiles].filter((path) => !path.startsWith(host.installation.root));
  const watched = [cacheFileOf(buildDirectory), `${buildDirectory}/CMakeFiles`, ...inputs];
  const times = watched.map((path) => host.files.stat(path)?.changedMs);
  return JSON.stringify([buildDirectory, times, [...host.environment.entries()]]);
}

export class Explainer {
  /** Most questions are about the tree as it is, and share one run. */
  private last: { readonly run: DryRun; readonly stamp: string } | undefined;

  answer<Kind extends QuestionKind>(tree: Inquiry, question: Question<Kind>): Answers[Kind] {
    return answerers[question.kind](tree, question, () => this.present(tree));
  }

  /** For a change that no file's time shows, such as a new match of a glob. */
  forget(): void {
    this.last = undefined;
  }

  private present(tree: Tree): DryRun {
    if (this.last && this.last.stamp === stampOf(tree, this.last.run)) return this.last.run;
    const run = new DryRun(tree);
    this.last = { run, stamp: stampOf(tree, run) };
    return run;
  }
}
