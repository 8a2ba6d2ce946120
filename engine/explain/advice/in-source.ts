// Recognizes a project's refusal to be built among its sources.
import { Invocation } from '../../language/syntax.ts';
import type { Engine } from '../../model/engine.ts';
import { ownBuildFolderName } from '../../session/build-tree.ts';
import type { Remedy } from '../answers.ts';
import { nearOwnSteps, type Step } from './trace.ts';

const refusalWords = /\b(?:in|out[- ]of)[- ](?:the[- ])?(?:source|tree)\b/i;

function textOf({ statement }: Step): string {
  const heads = statement instanceof Invocation ? [statement] : (statement?.clauses.map(({ head }) => head) ?? []);
  return heads.flatMap(({ args }) => args.map(({ text }) => text)).join(' ');
}

/** The two folders themselves, and no path below them. */
function comparesFolders(steps: readonly Step[]): boolean {
  const text = steps.map(textOf).join(' ');
  return /_SOURCE_DIR\b(?!\}\/)/.test(text) && /_BINARY_DIR\b(?!\}\/)/.test(text) && /EQUAL\b/.test(text);
}

export function inSourceRemedy(engine: Engine, message: string, causes: ReadonlyMap<Step, number>): Remedy | undefined {
  const { files } = engine.host;
  const { sourceDirectory, binaryDirectory } = engine.project;
  if (files.realPath(sourceDirectory) !== files.realPath(binaryDirectory)) return undefined;
  if (!refusalWords.test(message) && !comparesFolders(nearOwnSteps(engine, causes))) return undefined;
  const buildDirectory = `${sourceDirectory}/${ownBuildFolderName(files, sourceDirectory)}`;
  return { kind: 'buildElsewhere', sourceDirectory, buildDirectory };
}
