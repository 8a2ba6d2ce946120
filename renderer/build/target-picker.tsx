// Chooses the target to build and run, by typing a part of its name.
import { memo, type ReactElement } from 'react';
import { useService } from '../service/state.ts';
import { Picker } from '../widgets/picker.tsx';
import { setOptions } from './set-options.ts';

const BUTTON_ID = 'target-picker';
const RECENT_LIMIT = 5;

const kinds: Readonly<Record<string, string>> = {
  EXECUTABLE: 'Programs',
  STATIC_LIBRARY: 'Static libraries',
  SHARED_LIBRARY: 'Shared libraries',
  MODULE_LIBRARY: 'Modules',
  OBJECT_LIBRARY: 'Object libraries',
  UTILITY: 'Custom targets',
};

const byName = new Intl.Collator('en', { numeric: true }).compare;

export function findTarget(): void {
  const button = document.getElementById(BUTTON_ID);
  if (button?.getAttribute('aria-expanded') === 'false') button.click();
}

/** A project may have thousands of targets, and the buttons around it change at every step. */
export const TargetPicker = memo(function TargetPicker(): ReactElement {
  const targets = useService(({ tree }) => tree.targets);
  const chosen = useService(({ tree }) => tree.buildOptions.target);
  const recent = useService(({ tree }) => tree.buildOptions.recentTargets) ?? [];
  const sorted = Object.entries(kinds).flatMap(([kind, group]) => {
    const names = targets.filter(({ type }) => type === kind).map(({ name }) => name);
    return names.sort(byName).map((name) => ({ id: name, label: name, group }));
  });
  const choices = [
    ...recent
      .flatMap((name) => sorted.filter(({ id }) => id === name))
      .map((choice) => ({ ...choice, group: 'Recent' })),
    ...sorted.filter(({ id }) => !recent.includes(id)),
  ];
  const choose = (target: string): void => {
    const recentTargets = [...new Set([target, ...recent])].filter(Boolean).slice(0, RECENT_LIMIT);
    setOptions({ target, recentTargets });
  };
  return (
    <Picker
      label="Target"
      isLabelHidden
      searchLabel="Type to find a target"
      buttonId={BUTTON_ID}
      choices={[{ id: '', label: 'All targets' }, ...choices]}
      value={choices.some(({ id }) => id === chosen) ? chosen : ''}
      onChange={choose}
      isDisabled={choices.length === 0}
    />
  );
});
