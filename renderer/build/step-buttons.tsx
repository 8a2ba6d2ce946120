// Configure, Generate, Build, Run and Stop. The one that comes next stands out.
import { Bug, FileOutput, Hammer, Play, Settings2, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Step } from '../../engine/service/protocol/schemas.ts';
import type { WindowState } from '../../engine/service/protocol/state.ts';
import { hasFailedToConfigure } from '../problems/advice.ts';
import { useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { BuildOptionsButton } from './build-options.tsx';
import { TargetPicker } from './target-picker.tsx';

/** Configuring again would fail again, unless something has been changed. */
export function isStuck(state: WindowState): boolean {
  return hasFailedToConfigure(state) && state.edits.pending.length + state.changedFiles.length === 0;
}

export function suggestedStep(state: WindowState): Step | undefined {
  const { project, tree } = state;
  const { running, outcome } = state.activity;
  if (running || project.source === '' || isStuck(state)) return undefined;
  if (state.changedFiles.length > 0) return 'configure';
  const hasRun = outcome?.step === 'run' || outcome?.step === 'debug';
  const isBuilt = outcome?.result === 'done' && ['build', 'buildAll', 'run', 'debug'].includes(outcome.step);
  if (project.nextStep !== 'build' || !isBuilt) return project.nextStep;
  return !hasRun && tree.targets.some(({ type }) => type === 'EXECUTABLE') ? 'run' : undefined;
}

export function StepButtons(): ReactElement {
  const next = useService(suggestedStep);
  const lookOf = (step: Step): 'primary' | 'plain' => (step === next ? 'primary' : 'plain');
  return (
    <>
      <CommandButton
        command="configure"
        icon={Settings2}
        look={lookOf('configure')}
        hint="Read the project and update its options"
      />
      <CommandButton
        command="generate"
        icon={FileOutput}
        look={lookOf('generate')}
        hint="Configure, and write the build files"
      />
      <span className="divider" />
      <TargetPicker />
      <BuildOptionsButton />
      <CommandButton
        command="build"
        icon={Hammer}
        look={lookOf('build')}
        hint="Build, after whatever is needed first"
      />
      <CommandButton command="run" icon={Play} look={lookOf('run')} hint="Build and run the program" />
      <CommandButton command="debug" icon={Bug} hint="Build the program, and run it under gdb or lldb" />
      <CommandButton command="stop" icon={Square} look="danger" hint="End the running step and all that it started" />
    </>
  );
}
