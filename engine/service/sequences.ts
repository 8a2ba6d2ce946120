// What takes several steps, and counts as one: building every folder of a project.
import { OpenProject } from './project/open-project.ts';
import type { StepChoice } from './project/step-requests.ts';
import type { Workspace } from './project/workspace.ts';
import type { Step } from './protocol/schemas.ts';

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
