// What the user has picked in the Targets tab. It outlives the tab, which gives way to the terminal during a build.
import { create } from 'zustand';
import { useService } from '../service/state.ts';

interface View {
  readonly selected: string;
  /** The other end of the path that the graph shows. */
  readonly pathTo: string;
  readonly onlyNeighbours: boolean;
  readonly search: string;
  readonly closedFolders: ReadonlySet<string>;
}

const initial: View = { selected: '', pathTo: '', onlyNeighbours: false, search: '', closedFolders: new Set() };

export const useTargetsView = create(() => initial);

useService.subscribe(
  ({ project }, before) => project?.build !== before.project?.build && useTargetsView.setState(initial),
);

export function selectTarget(selected: string): void {
  useTargetsView.setState({ selected, pathTo: '' });
}
