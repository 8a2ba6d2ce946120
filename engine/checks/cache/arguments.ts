// What the arguments of a compiler or a linker make it look at, in whichever style they are written.
import { refuse } from './refusal.ts';

export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?\//.test(path);
}

/** A relative path is in the check's own folder, whose content is part of the key, unless it leads out of there. */
export function requireFollowable(path: string): string {
  const leadsOut = !isAbsolute(path) && path.split('/').includes('..');
  // After "=", a path is relative to the system root, and after a drive to that drive's current folder.
  if (leadsOut || /^(?:[=$-]|[A-Za-z]:(?!\/))/.test(path))
    refuse(`the path ${path} is relative to a place that is not tracked`);
  return path;
}

export function requireOwnOutput(path: string): void {
  if (isAbsolute(path)) refuse(`it writes ${path}`);
  requireFollowable(path);
}

export class Arguments {
  /** The options that may change which tools and default folders the driver uses. */
  readonly driverOptions: string[] = [];
  readonly includeDirectories: string[] = [];
  readonly frameworkDirectories: string[] = [];
  readonly libraryDirectories: string[] = [];
  /** From -include, -imacros and /FI. */
  readonly forcedHeaders: string[] = [];
  /** Each as NAME or NAME=VALUE. */
  readonly definitions: string[] = [];
  /** Sources, objects, libraries and linker scripts. */
  readonly files: string[] = [];
  /** What a driver tells its linker, word by word. */
  readonly linkerWords: string[] = [];
}
