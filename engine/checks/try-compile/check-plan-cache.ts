// Turns checks into plans. Most checks of a project differ only in the names of their source and of a macro, which
// mean nothing to the planner; so a check is planned once with stand-ins for those, and the plan is then filled in.
import type { Engine } from '../../model/engine.ts';
import { LanguageProgress } from '../../toolchain/languages/enable.ts';
import { outermost } from '../../toolchain/languages/modules.ts';
import { planCheck, type CheckRequest, type CheckPlan } from './check-plan.ts';
import { PreparedEngines, setupKey } from './nested-engine.ts';
import type { TestProject } from './test-project.ts';

const plainDefinition = /(?<=[" ]-D)\w+(?:=\w+)?(?=[" ])/g;
const plainStem = /^\w+(?=\.\w+$)/;
const standIn = /mortise(\d{4})standin/g;

/** The stand-ins sort as the originals do, because definitions are sorted. */
function generalize(
  { variables, calls }: TestProject,
  directory: string,
  names: readonly string[],
): { text: string; originals: string[] } {
  let text = JSON.stringify({ variables, calls, names: names.map((name) => `${directory}/${name}`) });
  const stems = names.flatMap((name) => plainStem.exec(name)?.[0] ?? []);
  // The definitions of an imported target have no -D, so they would keep their names and lose their order.
  const definitions = text.includes('INTERFACE_COMPILE_DEFINITIONS') ? [] : (text.match(plainDefinition) ?? []);
  const originals = [...new Set([...definitions, ...stems])].sort();
  const standInFor = (original: string): string =>
    `mortise${String(originals.indexOf(original)).padStart(4, '0')}standin`;
  if (definitions.length > 0) text = text.replace(plainDefinition, standInFor);
  for (const stem of stems) text = text.split(`${directory}/${stem}.`).join(`${directory}/${standInFor(stem)}.`);
  return { text, originals };
}

export class CheckPlanCache {
  private readonly prepared = new PreparedEngines();
  /** Each is a plan as JSON. */
  private readonly templates = new Map<string, string>();

  /** To be called before the disk changes, since a plan may depend on it. Without a path, anything may change. */
  forget(path: string | undefined): void {
    this.prepared.forget(path);
    this.templates.clear();
  }

  planFor(engine: Engine, request: CheckRequest): CheckPlan {
    const { testProject, directory, supplied, needsArtifact } = request;
    const { text, originals } = generalize(testProject, directory, Object.keys(supplied));
    const key = setupKey(engine, testProject.setup, directory) + text;
    let template = this.templates.get(key);
    if (template === undefined) {
      const { names, ...general } = JSON.parse(text) as TestProject & { names: string[] };
      template = JSON.stringify(planCheck(engine, this.prepared, { ...testProject, ...general }, directory, names));
      if (outermost(engine).state(LanguageProgress).beingEnabled.size === 0) this.templates.set(key, template);
    }
    const plan = JSON.parse(template.replace(standIn, (_, index: string) => originals[Number(index)]!)) as CheckPlan;
    const sources = Object.entries(supplied).map(([name, content]) => [`${directory}/${name}`, content]);
    return {
      ...plan,
      files: { ...plan.files, ...Object.fromEntries(sources) },
      artifact: needsArtifact ? plan.artifact : undefined,
    };
  }
}
