// Which of the tabs below the cache is shown. It follows the work: output while a step runs, problems when it fails.
import { create } from 'zustand';
import { useService } from '../service/state.ts';

export type TabId = 'terminal' | 'problems' | 'tests' | 'targets' | 'profile';

export const useShownTab = create<{ tab: TabId }>(() => ({ tab: 'terminal' }));

export function showTab(tab: TabId): void {
  useShownTab.setState({ tab });
}

useService.subscribe(({ activity, problems }, { activity: before }) => {
  if (activity === before) return;
  const { running, outcome } = activity;
  if (running && !before?.running) showTab(running.step === 'test' ? 'tests' : 'terminal');
  if (running?.step === 'debug' && before?.running?.step !== 'debug') showTab('terminal');
  if (outcome?.result !== 'failed' || outcome.step === 'run' || outcome.step === 'debug') return;
  showTab(outcome.step === 'test' && !problems.some(({ severity }) => severity === 'error') ? 'tests' : 'problems');
});
