// The language's names for file permissions.
import { CommandError } from './errors.ts';

export const permissionBits: ReadonlyMap<string, number> = new Map([
  ['OWNER_READ', 0o400],
  ['OWNER_WRITE', 0o200],
  ['OWNER_EXECUTE', 0o100],
  ['GROUP_READ', 0o40],
  ['GROUP_WRITE', 0o20],
  ['GROUP_EXECUTE', 0o10],
  ['WORLD_READ', 0o4],
  ['WORLD_WRITE', 0o2],
  ['WORLD_EXECUTE', 0o1],
  ['SETUID', 0o4000],
  ['SETGID', 0o2000],
]);

export function modeOfPermissions(names: readonly string[]): number {
  let mode = 0;
  for (const name of names) {
    const bit = permissionBits.get(name);
    if (!bit) throw new CommandError(`"${name}" is no permission. There are ${[...permissionBits.keys()].join(', ')}.`);
    mode |= bit;
  }
  return mode;
}
