// What takes several steps, and counts as one: building every folder of a project, or a workflow preset.
import { OpenProject } from '../project/open-project.ts';
import type { StepChoice } from '../project/step-requests.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Step } from '../protocol/schemas.ts';
import { Refusal } from '../refusal.ts';

/** What a sequence needs of the runner. */
export interface Stepper {
  /** Runs in the open project, and rejects when the step fails or is stopped. */
  step(step: Step, choice: StepChoice): Promise<void>;
  announce(title: string): void;
  forgetTests(): void;
}

/** The window follows from folder to folder. It stays in one that fails, since the problems are that folder's. */
export async function buildAll(workspace: Workspace, stepper: Stepper): Promise<void> {
  const first = workspace.project;
  const { context, source } = first;
  const others = context.store.state.buildFolders.map(({ build }) => build).filter((build) => build !== first.build);
  const build = (project: OpenProject, number: number): Promise<void> => {
    stepper.announce(`Build folder ${number} of ${others.length + 1}: ${project.build}`);
    const options = { ...project.record.buildOptions, target: '' };
    return stepper.step('build', { options, keepsTestList: project !== first });
  };
  // The open one goes first, which saves its edits.
  await build(first, 1);
  try {
    for (const [index, folder] of others.entries()) {
      workspace.show(new OpenProject(context, { source, build: folder }));
      await build(workspace.project, index + 2);
    }
  } catch (error) {
    stepper.forgetTests();
    throw error;
  }
  workspace.show(first);
}

const presetOptions = { configure: undefined, build: 'preset', test: 'testPreset', package: 'packagePreset' } as const;

/** In the open build folder. Only the presets say what is built, not the target and the configuration of the window. */
export async function runWorkflow({ project }: Workspace, stepper: Stepper, name = ''): Promise<void> {
  const workflow = project.presets.state.workflow.find((each) => each.name === name);
  if (!workflow) throw new Refusal(`There is no workflow preset named "${name}".`);
  const { steps, disabledBecause } = workflow;
  if (disabledBecause) throw new Refusal(`The workflow "${name}" cannot run. ${disabledBecause}`);
  if (steps[0]!.name !== project.presets.selected)
    throw new Refusal(`The workflow "${name}" needs the preset "${steps[0]!.name}". Choose that first.`);
  const plain = { ...project.record.buildOptions, target: '', configuration: '', preset: '', testPreset: '' };
  for (const [index, step] of steps.entries()) {
    stepper.announce(`Step ${index + 1} of ${steps.length}: the ${step.type} preset "${step.name}"`);
    const option = presetOptions[step.type];
    const options = option ? { ...plain, [option]: step.name } : plain;
    await stepper.step(step.type === 'configure' ? 'generate' : step.type, { options, skipsBuild: true });
  }
}
