// What the user is looking at in the debugger, and the ways to change where it stops.
import { create } from 'zustand';
import type { Place } from '../../engine/service/protocol/state.ts';
import { send, useService } from '../service/state.ts';

interface View {
  /** It then has the cache's room. */
  readonly isOpen: boolean;
  /** What the source view shows. By default, the top CMakeLists.txt. */
  readonly place?: Place;
  /** Opens the search of the source view, while there is one. */
  readonly find?: () => void;
  /** The index of the frame whose variables are shown. */
  readonly frame: number;
}

export const useDebugView = create<View>(() => ({ isOpen: false, frame: 0 }));

// Single slices may arrive before the whole state does.
useService.subscribe(({ debugging, project }, before) => {
  const pause = debugging?.pause;
  if (project?.source !== before.project?.source) useDebugView.setState({ isOpen: false, place: undefined });
  if (pause && pause.id !== before.debugging?.pause?.id)
    useDebugView.setState({ isOpen: true, place: pause.frames[0], frame: 0 });
});

export function showDebugger(isOpen: boolean): void {
  useDebugView.setState({ isOpen });
}

/** The search key belongs to whichever of the two is in sight. */
export function searchCodeOr(searchCache: () => void): void {
  const { isOpen, find } = useDebugView.getState();
  if (isOpen) find?.();
  else searchCache();
}

export function startOrContinue(): void {
  showDebugger(true);
  if (useService.getState().debugging.pause) void send('resumeConfigure', { how: 'continue' });
  else void send('debugConfigure');
}

export function toggleBreakpoint(file: string, line: number): void {
  const { debugging } = useService.getState();
  const others = debugging.breakpoints.filter((other) => other.file !== file || other.line !== line);
  const breakpoints = others.length < debugging.breakpoints.length ? others : [...others, { file, line }];
  useService.setState({ debugging: { ...debugging, breakpoints } });
  void send('setStops', { breakpoints });
}

export async function watchName(name: string, isWatched: boolean): Promise<void> {
  const others = useService.getState().debugging.names.filter((other) => other !== name);
  await send('setStops', { names: isWatched ? [...others, name] : others });
}

export async function stopWhereSet(name: string): Promise<void> {
  await watchName(name, true);
  startOrContinue();
}
