// Path arithmetic on text alone. Inside the engine, paths use forward slashes on every platform.
import { lowerCase } from './bytes.ts';

const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
/** Projects and users hand in paths with backslashes there, and not every command tidies them first. */
const OTHER_SEPARATOR = process.platform === 'win32' ? BACKSLASH : SLASH;
const needsNormalizing = /\/\/|(?:^|\/)\.\.?(?:\/|$)|.\/$/;

function isSeparator(code: number): boolean {
  return code === SLASH || code === OTHER_SEPARATOR;
}

/** V8's lastIndexOf() leaves compiled code, which costs more than scanning a name does. */
function lastSlash(path: string): number {
  let at = path.length - 1;
  while (at >= 0 && !isSeparator(path.charCodeAt(at))) at--;
  return at;
}

/** What precedes the last slash; the root keeps its slash, and a bare name gives "". */
export function directoryOf(path: string): string {
  const slash = lastSlash(path);
  if (slash < 0) return '';
  return slash === 0 || (slash === 2 && path[1] === ':') ? path.slice(0, slash + 1) : path.slice(0, slash);
}

export function nameOf(path: string): string {
  return path.slice(lastSlash(path) + 1);
}

/** The last extension with its dot, or "". */
export function extensionOf(path: string): string {
  for (let at = path.length - 1; at >= 0 && !isSeparator(path.charCodeAt(at)); at--)
    if (path.charCodeAt(at) === DOT) return path.slice(at);
  return '';
}

export function joinPath(directory: string, name: string): string {
  return directory === '' || directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** The rules that differ between POSIX and Windows. */
export class Paths {
  /** Separates the entries of PATH. */
  readonly listSeparator: string;

  constructor(readonly windows: boolean) {
    this.listSeparator = windows ? ';' : ':';
  }

  isAbsolute(path: string): boolean {
    const first = path[0];
    if (first === '/') return true;
    return this.windows ? first === '\\' || path[1] === ':' : first === '~';
  }

  /** Forward slashes only, none doubled (except to start a UNC path) and none trailing. */
  withForwardSlashes(path: string): string {
    const single = path.replaceAll('\\', '/').replace(this.windows ? /(?<!^)\/{2,}/g : /\/{2,}/g, '/');
    const isRoot = single.length === 1 || (single.length === 3 && single[1] === ':');
    return single.endsWith('/') && !isRoot ? single.slice(0, -1) : single;
  }

  toNative(path: string): string {
    return this.windows ? path.replaceAll('/', '\\') : path;
  }

  /** Makes `path` absolute against `base` and removes "." and "..", without looking at the disk. */
  resolve(base: string, path: string): string {
    if (path === '') return this.normalize(base);
    return this.normalize(this.isAbsolute(path) ? path : joinPath(base, path));
  }

  normalize(path: string): string {
    const slashed = path.includes('\\') ? path.replaceAll('\\', '/') : path;
    if (!needsNormalizing.test(slashed)) return slashed;
    const root = this.rootOf(slashed);
    const kept: string[] = [];
    for (const part of slashed.slice(root.length).split('/')) {
      if (part === '' || part === '.') continue;
      if (part !== '..') kept.push(part);
      else if (kept.length > 0 && kept.at(-1) !== '..') kept.pop();
      else if (root === '') kept.push(part);
    }
    return root + kept.join('/');
  }

  /** The way from one normalized absolute path to another: "" when they are the same, `to` when there is none. */
  relative(from: string, to: string): string {
    if (!this.equal(this.rootOf(from), this.rootOf(to))) return to;
    const fromParts = from.split('/').filter(Boolean);
    const toParts = to.split('/').filter(Boolean);
    let shared = 0;
    while (shared < fromParts.length && this.equal(fromParts[shared]!, toParts[shared] ?? '')) shared++;
    return [...fromParts.slice(shared).map(() => '..'), ...toParts.slice(shared)].join('/');
  }

  /** Whether `path` is `directory` or lies below it. Both are normalized. */
  contains(directory: string, path: string): boolean {
    if (!(this.windows ? this.equal(path.slice(0, directory.length), directory) : path.startsWith(directory))) {
      return false;
    }
    return path.length === directory.length || path[directory.length] === '/' || directory.endsWith('/');
  }

  equal(left: string, right: string): boolean {
    return left === right || (this.windows && lowerCase(left) === lowerCase(right));
  }

  private rootOf(path: string): string {
    if (this.windows) return /^(?:\/\/?|[A-Za-z]:\/?)/.exec(path)?.[0] ?? '';
    return path.startsWith('/') ? '/' : '';
  }
}
