// The kinds of object that the File API offers, and their versions.
import { CMAKE_VERSION } from '../../language/versions.ts';

export interface Version {
  readonly major: number;
  readonly minor: number;
}

export const objectVersions = {
  codemodel: { major: 2, minor: 10 },
  configureLog: { major: 1, minor: 0 },
  cache: { major: 2, minor: 0 },
  cmakeFiles: { major: 1, minor: 1 },
  toolchains: { major: 1, minor: 1 },
} as const satisfies Record<string, Version>;

export type ObjectKind = keyof typeof objectVersions;

export function isObjectKind(name: string): name is ObjectKind {
  return Object.hasOwn(objectVersions, name);
}

export function hasVersion(kind: ObjectKind, { major, minor }: Version): boolean {
  return objectVersions[kind].major === major && objectVersions[kind].minor >= minor;
}

const [major, minor, patch] = CMAKE_VERSION.split('.').map(Number);
export const versionFields = { major, minor, patch, string: CMAKE_VERSION };
export const cmakeVersion = { isDirty: false, ...versionFields, suffix: '' };
