// The page's copy of the service's state, and the usual ways to ask for a change.
import isEqual from 'fast-deep-equal';
import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { RequestName, Result } from '../../engine/service/protocol/requests.ts';
import type { Preferences } from '../../engine/service/protocol/schemas.ts';
import type { WindowState } from '../../engine/service/protocol/state.ts';
import { listeners, request, type Arguments } from './connection.ts';

/** It is filled before anything renders. */
export const useService = create(() => ({}) as WindowState);

/** What only this page knows about its dealings with the service. */
export const useLink = create<{ isConnected: boolean; refusal?: string }>(() => ({ isConnected: true }));

export async function loadState(): Promise<void> {
  useService.setState(await request('state'));
}

/** The service sends the whole project after each step. What it holds already keeps its identity, and is not drawn again. */
listeners.state = (slices) => {
  // The whole state is on its way. Until then, subscribers would meet one that lacks most slices.
  if (!('about' in useService.getState())) return;
  useService.setState((state) =>
    Object.fromEntries(
      Object.entries(slices).filter(([name, slice]) => !isEqual(slice, state[name as keyof WindowState])),
    ),
  );
};
listeners.connection = (isConnected) => {
  useLink.setState({ isConnected });
  if (isConnected) void loadState();
};

/** A refusal is shown to the user, and the result is then undefined. */
export async function send<Name extends RequestName>(
  name: Name,
  ...args: Arguments<Name>
): Promise<Result<Name> | undefined> {
  try {
    return await request(name, ...args);
  } catch (error) {
    useLink.setState({ refusal: (error as Error).message });
    // Takes back whatever the page showed ahead of the answer.
    if (useLink.getState().isConnected) await loadState();
    return undefined;
  }
}

export function setPreferences(changes: Partial<Preferences>): void {
  useService.setState(({ preferences }) => ({ preferences: { ...preferences, ...changes } }));
  void send('setPreferences', changes);
}

/** The answer to the latest of the requests that a component has made while rendering. */
export function useAnswer<Name extends RequestName>(name: Name, ...args: Arguments<Name>): Result<Name> | undefined {
  const [answer, setAnswer] = useState<Result<Name>>();
  const asked = JSON.stringify(args);
  useEffect(() => {
    let isCurrent = true;
    void send(name, ...(JSON.parse(asked) as Arguments<Name>)).then((result) => isCurrent && setAnswer(result));
    return () => void (isCurrent = false);
  }, [name, asked]);
  return answer;
}

export function useIsBusy(): boolean {
  return useService(({ activity }) => activity.running !== undefined);
}
