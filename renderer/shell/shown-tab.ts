// Which of the tabs below the cache is shown. It follows the work: output while a step runs, problems when it fails.
import { create } from 'zustand';
import { useService } from '../service/state.ts';

export type TabId = 'terminal' | 'problems';

export const useShownTab = create<{ tab: TabId }>(() => ({ tab: 'terminal' }));

export function showTab(tab: TabId): void {
  useShownTab.setState({ tab });
}

useService.subscribe(({ activity }, { activity: before }) => {
  if (activity === before) return;
  if (activity.running && !before?.running) showTab('terminal');
  else if (activity.outcome?.result === 'failed' && activity.outcome.step !== 'run') showTab('problems');
});
