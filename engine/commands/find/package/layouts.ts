// The folders below a prefix where a package's configuration file may be.
import { lowerCase } from '../../../host/bytes.ts';
import { joinPath } from '../../../host/paths.ts';
import type { Engine } from '../../../model/engine.ts';
import { architectureSuffix } from '../libraries.ts';
import type { PackageRequest } from './request.ts';

/** In order. Parts in angle brackets, and "*", stand for several folders; names ignore case. */
const layouts = {
  ordinary: [
    '<name>/<cps>',
    '<name>/*/<cps>',
    '<cps>/<name>',
    '<cps>/<name>/*',
    '<cps>',
    '',
    '<cmake>',
    '<name*>',
    '<name*>/<cmake>',
    '<name*>/<cmake>/<name*>',
    '<lib>/cps/<name>',
    '<lib>/cps/<name>/*',
    '<lib>/cps',
    '<lib>/cmake/<name*>',
    '<lib>/<name*>',
    '<lib>/<name*>/<cmake>',
    '<name*>/<lib>/cmake/<name*>',
    '<name*>/<lib>/<name*>',
    '<name*>/<lib>/<name*>/<cmake>',
  ],
  framework: [
    '<name.framework>/Versions/*/Resources/CPS',
    '<name.framework>/Resources/CPS',
    '<name.framework>/Resources',
    '<name.framework>/Resources/<cmake>',
    '<name.framework>/Versions/*/Resources',
    '<name.framework>/Versions/*/Resources/<cmake>',
  ],
  application: [
    '<name.app>/Contents/Resources/CPS',
    '<name.app>/Contents/Resources',
    '<name.app>/Contents/Resources/<cmake>',
  ],
};

export type LayoutFamily = keyof typeof layouts;
export type PackageFormat = 'cmake' | 'cps';

/** Runs of digits compare as numbers. */
function compareNaturally(left: string, right: string): number {
  const padded = (text: string): string => text.replace(/\d+/g, (digits) => digits.padStart(24, '0'));
  return compareBytes(padded(left), padded(right));
}

function compareBytes(left: string, right: string): number {
  return Number(left > right) - Number(left < right);
}

export class Layouts {
  private readonly listings = new Map<string, readonly string[]>();
  private readonly libraryFolders: readonly string[];
  private readonly names: readonly string[];

  constructor(
    private readonly engine: Engine,
    private readonly request: PackageRequest,
  ) {
    const architecture = engine.variables.text('CMAKE_LIBRARY_ARCHITECTURE');
    const suffix = architectureSuffix(engine);
    this.libraryFolders = [architecture && `lib/${architecture}`, suffix && `lib${suffix}`, 'lib', 'share'].filter(
      Boolean,
    );
    this.names = request.searchNames.map(lowerCase);
  }

  *directories(prefix: string, family: LayoutFamily): Generator<readonly [string, PackageFormat]> {
    const suffixes = family === 'ordinary' ? this.request.options.suffixes : [];
    for (const layout of layouts[family]) {
      const parts = layout.split('/').filter(Boolean);
      const format = /cps/i.test(layout) ? 'cps' : 'cmake';
      const matches = parts.reduce((found, part) => found.flatMap((folder) => this.expand(folder, part)), [prefix]);
      for (const directory of matches) {
        yield [directory, format];
        for (const suffix of suffixes) yield [this.engine.host.paths.normalize(`${directory}/${suffix}`), format];
      }
    }
  }

  private expand(directory: string, part: string): string[] {
    const { files } = this.engine.host;
    const below = (names: readonly string[]): string[] => names.map((name) => joinPath(directory, name));
    if (part === '<lib>') return below(this.libraryFolders);
    if (part !== '*' && !part.startsWith('<')) return below([part]);
    const matches = this.list(directory).filter((entry) => this.matches(lowerCase(entry), part));
    return below(this.sorted(matches)).filter((path) => files.isDirectory(path));
  }

  private matches(entry: string, part: string): boolean {
    if (part === '*') return true;
    if (part === '<cmake>' || part === '<cps>') return entry === part.slice(1, -1);
    if (part === '<name*>') return this.names.some((name) => entry.startsWith(name));
    const extension = part.slice('<name'.length, -1);
    return this.names.some((name) => entry === name + extension);
  }

  private sorted(entries: string[]): string[] {
    if (entries.length < 2) return entries;
    const { variables } = this.engine;
    const order = variables.get('CMAKE_FIND_PACKAGE_SORT_ORDER') ?? 'NATURAL';
    if (order !== 'NAME' && order !== 'NATURAL') return entries;
    entries.sort(order === 'NAME' ? compareBytes : compareNaturally);
    return (variables.get('CMAKE_FIND_PACKAGE_SORT_DIRECTION') ?? 'DEC') === 'DEC' ? entries.reverse() : entries;
  }

  private list(directory: string): readonly string[] {
    let names = this.listings.get(directory);
    if (!names) this.listings.set(directory, (names = this.engine.host.files.list(directory).map(({ name }) => name)));
    return names;
  }
}
