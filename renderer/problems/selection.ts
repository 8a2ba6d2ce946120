// Which problem is selected.
import { create } from 'zustand';
import { useService } from '../service/state.ts';
import { showTab, useShownTab } from '../shell/shown-tab.ts';

export const useSelection = create(() => ({ index: 0 }));

useService.subscribe(({ problems, activity }, before) => {
  const hasStepStarted = activity?.running && !before.activity?.running;
  const isGone = useSelection.getState().index >= problems?.length;
  if (hasStepStarted || isGone) useSelection.setState({ index: 0 });
});

export function selectNextProblem(): void {
  if (useShownTab.getState().tab !== 'problems') return showTab('problems');
  useSelection.setState(({ index }) => ({ index: (index + 1) % useService.getState().problems.length }));
}
