// The files of a library folder, and the kind of each.
import type { Host } from '../../host/host.ts';
import { digestOf, type Fingerprints } from './fingerprints.ts';
import { refuse } from './refusal.ts';

const THIN_ARCHIVE = '!<thin>\n';

export class LibraryFiles {
  /** By folder, until the disk changes. */
  private readonly listings = new Map<string, { paths: string[]; digest: string }>();
  /** By path and fingerprint. */
  private readonly heads = new Map<string, string>();

  constructor(
    private readonly host: Host,
    private readonly fingerprints: Fingerprints,
  ) {}

  forget(): void {
    this.listings.clear();
  }

  /** The folder itself is the first path. */
  in(folder: string): { paths: readonly string[]; digest: string } {
    let listing = this.listings.get(folder);
    if (!listing) {
      const entries = this.host.files.list(folder).filter(({ kind }) => kind !== 'directory');
      const paths = [folder, ...entries.map(({ name }) => `${folder}/${name}`).sort()];
      listing = { paths, digest: digestOf(paths.map((path) => this.fingerprints.of(path)).join()) };
      this.listings.set(folder, listing);
    }
    return listing;
  }

  /** How the file starts. It refuses a thin archive, whose members lie anywhere. */
  headOf(path: string): string {
    const key = `${path} ${this.fingerprints.of(path)}`;
    const head = this.heads.get(key) ?? this.host.files.readRange(path, 0, THIN_ARCHIVE.length).toString('latin1');
    this.heads.set(key, head);
    if (head === THIN_ARCHIVE) refuse(`${path} is a thin archive, whose members are not tracked`);
    return head;
  }

  requireNoThinArchive(folder: string): void {
    const { files } = this.host;
    for (const path of this.in(folder).paths) {
      const isKnown = this.heads.has(`${path} ${this.fingerprints.of(path)}`);
      if (/\.(?:lib|a)$/i.test(path) && (isKnown || files.stat(path)?.kind === 'file')) this.headOf(path);
    }
  }
}
