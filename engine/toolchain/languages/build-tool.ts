// Notices a CMAKE_MAKE_PROGRAM that names nothing.
import type { Host } from '../../host/host.ts';
import { findProgramOnPath } from '../../host/locations.ts';
import type { Remedy } from '../../language/remedies.ts';

export interface LostBuildTool {
  readonly message: string;
  readonly remedy: Remedy;
}

/** Undefined when the program is there. A bare name passes, since the build may run with another PATH. */
export function lostBuildTool(host: Host, program: string): LostBuildTool | undefined {
  if (!host.paths.isAbsolute(program) || host.files.exists(program)) return undefined;
  // Windows adds the extension.
  if (findProgramOnPath(host, program) !== undefined) return undefined;
  return {
    message: `The build tool that CMAKE_MAKE_PROGRAM names does not exist:\n  ${program}`,
    remedy: { kind: 'findBuildTool' },
  };
}
