// Signs an installed Mach-O file again if editing or stripping it broke its signature.
// Apple's own tools renew a signature that the linker made, but no other; and Apple silicon runs no code without one.
import { signatureStateOf } from '../formats/mach-o-signature.ts';
import { readMachO } from '../formats/mach-o.ts';
import type { Host } from '../host/host.ts';
import { findProgramOnPath } from '../host/locations.ts';
import { succeeded } from '../host/processes.ts';
import { UsageError } from '../language/errors.ts';

export function signAgain(host: Host, [installed, built]: readonly string[]): void {
  const statesOf = (path: string): ReturnType<typeof signatureStateOf>[] =>
    (readMachO(host.files, path) ?? []).map((slice) => signatureStateOf(host.files, path, slice));
  const before = statesOf(built!);
  if (statesOf(installed!).every((state, index) => !before[index] || state?.isIntact)) return;

  const problem = `Installing has broken the code signature of "${installed}"`;
  const codesign = findProgramOnPath(host, 'codesign');
  if (!codesign) throw new UsageError(`${problem}, and there is no codesign on PATH to renew it.`);
  const options = ['--force', '--sign', '-', '--preserve-metadata=identifier,entitlements,flags'];
  const result = host.processes.run({ commands: [[codesign, ...options, installed!]] });
  if (!succeeded(result)) throw new UsageError(`${problem}, and codesign could not renew it:\n${result.stderr}`);
  if (before.some((state) => state?.hasCertificate))
    throw new UsageError(`${problem}. It is now signed ad hoc, so sign it with your certificate again.`);
}
