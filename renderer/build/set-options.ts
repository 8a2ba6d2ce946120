// Changes the build options, and shows that ahead of the service's answer.
import type { BuildOptions } from '../../engine/service/protocol/schemas.ts';
import { send, useService } from '../service/state.ts';

export function setOptions(changes: Partial<BuildOptions>): void {
  useService.setState(({ tree }) => ({ tree: { ...tree, buildOptions: { ...tree.buildOptions, ...changes } } }));
  void send('setBuildOptions', changes);
}
