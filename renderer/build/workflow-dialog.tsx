// Chooses a workflow preset, and runs it.
import { useState, type ReactElement } from 'react';
import type { WorkflowSummary } from '../../engine/service/protocol/state.ts';
import { openProject } from '../project/open.tsx';
import { choiceOfPreset } from '../project/preset-choice.ts';
import { send, useService } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { Picker } from '../widgets/picker.tsx';

/** Its configure preset may have another build folder, and opening that may raise a question that is declined. */
async function runWorkflow({ name, steps }: WorkflowSummary): Promise<void> {
  const preset = steps[0]!.name;
  if (useService.getState().presets.selected !== preset) await openProject({ preset });
  const { presets, switchPlan } = useService.getState();
  if (presets.selected === preset && !switchPlan) await send('run', { step: 'workflow', workflow: name });
}

export function WorkflowDialog({ close }: Closable): ReactElement {
  const { workflow: workflows, selected } = useService(({ presets }) => presets);
  const [name, setName] = useState<string>();
  const usable = workflows.filter(({ disabledBecause }) => disabledBecause === undefined);
  const workflow =
    usable.find((each) => each.name === name) ?? usable.find(({ steps }) => steps[0]!.name === selected) ?? usable[0];
  const start = (): void => {
    close();
    if (workflow) void runWorkflow(workflow);
  };
  return (
    <Dialog title="Run a workflow" close={close} submit={{ label: 'Run', action: start, isDisabled: !workflow }}>
      <Picker
        label="Workflow preset"
        choices={workflows.map(choiceOfPreset)}
        value={workflow?.name ?? ''}
        onChange={setName}
      />
      {workflow && (
        <ol className="pairs framed" aria-label="Steps">
          {workflow.steps.map((step, index) => (
            <li key={index}>
              <div>
                <span className="muted">{step.type}</span>
                <span className="code truncate">{step.name}</span>
              </div>
            </li>
          ))}
        </ol>
      )}
    </Dialog>
  );
}
