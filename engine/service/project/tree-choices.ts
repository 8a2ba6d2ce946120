// A tree's record of choices as the window sees it: what is on the disk, and what has been found out beyond that.
// Opening a tree writes nothing into it, so findings wait here until the next save.
import type { Inference } from '../../explain/choices/infer.ts';
import { HostError } from '../../host/errors.ts';
import type { FileSystem } from '../../host/file-system.ts';
import { recordFileOf, salvageTree } from '../../session/choices/record-file.ts';
import { ChoiceRecord, type Findings, type RecordData } from '../../session/choices/record.ts';
import { decodeAll, encode, ofEngine, type Bytes, type InBytes } from '../text.ts';
import type { SavedCache } from './saved-cache.ts';

/** Takes and gives byte strings. */
function recordOf(files: FileSystem, build: string): RecordData {
  return salvageTree(files, build).record.data;
}

export class TreeChoices {
  record = new ChoiceRecord();
  /** Sure enough to be saved. */
  findings: Findings[] = [];
  /** The preset of a tree whose record is younger than it, or is missing. */
  private formerPreset: string | undefined;
  /** The last inference, and the digest of the cache that it was about. */
  private inferred: { readonly digest: string; readonly inference?: Inference } | undefined;
  private stored: { readonly saved: SavedCache; readonly text?: Bytes; readonly data: Partial<RecordData> };

  constructor(
    private readonly files: InBytes<FileSystem>,
    private readonly build: string,
    saved: SavedCache,
  ) {
    this.stored = { saved: { digest: '', entries: new Map() }, data: {} };
    this.reload(saved);
  }

  /** Whether the record on the disk cannot explain some entries. */
  get hasGaps(): boolean {
    return (this.stored.data.unexplained?.length ?? 0) > 0;
  }

  get recordedPreset(): string | undefined {
    return this.stored.data.preset;
  }

  get needsInference(): boolean {
    return this.record.unexplained.size > 0 && this.inferred?.digest !== this.stored.saved.digest;
  }

  /** Why some choices are no more than guesses. */
  get caveat(): string | undefined {
    return this.guesses?.caveat;
  }

  private get guesses(): Inference | undefined {
    const { inference, digest } = this.inferred ?? {};
    return digest === this.stored.saved.digest && inference?.caveat !== undefined ? inference : undefined;
  }

  /** The record may change while the cache does not, as when -D gives an entry the value that it has. */
  reload(saved: SavedCache): void {
    if (this.build === '') return;
    try {
      const text = this.files.readIfPresent(encode(recordFileOf(this.build)));
      if (saved === this.stored.saved && text === this.stored.text) return;
      this.stored = { saved, text, data: decodeAll(ofEngine(recordOf)(this.files, encode(this.build))) };
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.stored = { saved, data: { unexplained: [...saved.entries.keys()] } };
    }
    if (!this.hasGaps) {
      this.findings = [];
      this.formerPreset = undefined;
      this.inferred = undefined;
    }
    this.combine();
  }

  /** For what is known from elsewhere about a tree with gaps. */
  adopt(findings: Findings, preset?: string): void {
    if (!this.hasGaps) return;
    this.findings.push(findings);
    this.formerPreset ??= preset;
    this.combine();
  }

  /** An undefined `inference` could not be made, and is not tried again for this cache. */
  learn(digest: string, inference: Inference | undefined): void {
    this.inferred = { digest, inference };
    if (inference && inference.caveat === undefined) this.findings.push(inference.findings);
    this.combine();
  }

  private combine(): void {
    const { data, saved } = this.stored;
    this.record = new ChoiceRecord({ ...data, preset: data.preset ?? this.formerPreset });
    const all = this.guesses ? [...this.findings, this.guesses.findings] : this.findings;
    for (const findings of all) this.record.settle(findings, (name) => saved.entries.get(name)?.value);
  }
}
