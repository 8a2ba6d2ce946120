// Says how a choice was made.
import type { ReactElement } from 'react';
import type { ChosenValue } from '../../engine/service/protocol/state.ts';

export const routeWords: Readonly<Record<ChosenValue['by'], string>> = {
  window: 'in the window',
  commandLine: 'on the command line',
  script: 'by an initial cache script',
  preset: 'by a preset',
  file: 'by editing CMakeCache.txt',
  inferred: 'as far as can be inferred',
};

/** Only for the choices that the user may not know as their own. */
export function RouteBadge({ by }: Partial<Pick<ChosenValue, 'by'>>): ReactElement | null {
  return by === 'inferred' || by === 'preset' ? <span className="badge">{by}</span> : null;
}
