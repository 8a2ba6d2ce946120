// A JSON file of the user's settings, which several windows share. Each keeps its own view of it, and writes only what
// it has changed, on top of the file as it then is. A file that cannot be wholly understood is first set aside.
import type * as z from 'zod';
import { HostError } from '../host/errors.ts';
import { lockFile } from '../host/file-lock.ts';
import type { Host } from '../host/host.ts';
import { reasonFor } from './refusal.ts';
import { merge } from './settings/merge.ts';
import { FORMAT_VERSION, readSettings } from './settings/settings-text.ts';
import { encode, ofEngine, type Bytes, type InBytes } from './text.ts';

/** A write takes a moment. A process that holds the lock for longer has been suspended, and is not waited for. */
const LOCK_PATIENCE_MS = 2000;

export class StoredFile<Content extends object> {
  content: Content;
  /** `content` as it was at the last read or write. */
  private base: Content;
  /** Saves parsing a file that nobody else has touched. */
  private lastSeen: { readonly bytes: Bytes; readonly content: Content } | undefined;
  /** A file that could be neither read nor moved is never overwritten. */
  private isWritable = true;

  constructor(
    private readonly host: InBytes<Host>,
    private readonly path: string,
    private readonly schema: z.ZodType<Content>,
    private readonly defaults: Content,
    private readonly warn: (message: string) => void,
  ) {
    this.content = this.attempt(() => this.read()) ?? defaults;
    this.base = this.content;
  }

  update(changes: Partial<Content>): void {
    this.content = { ...this.content, ...changes };
    this.updateFromLatest(() => ({}));
  }

  /** For a change that builds on what other windows have stored. Its fields replace the file's, whole. */
  updateFromLatest(change: (latest: Content) => Partial<Content>): void {
    const changes = this.isWritable ? this.attempt(() => this.whileLocked(() => this.store(change))) : undefined;
    this.content = { ...this.content, ...(changes ?? change(this.content)) };
    this.base = this.content;
  }

  private store(change: (latest: Content) => Partial<Content>): Partial<Content> {
    const latest = merge(this.base, this.content, this.read() ?? this.base) as Content;
    const changes = change(latest);
    this.write({ ...latest, ...changes });
    return changes;
  }

  private read(): Content | undefined {
    const { files } = this.host;
    const bytes = files.readIfPresent(encode(this.path));
    if (bytes === undefined) return undefined;
    if (bytes === this.lastSeen?.bytes) return this.lastSeen.content;
    const { content, fault, detail = '' } = readSettings(bytes, this.schema, this.defaults);
    if (!fault) return content;
    const aside = `${this.path}.${Date.now()}.old`;
    files.rename(encode(this.path), encode(aside));
    const outcome = content ? 'The rest is in use, and the file was set aside' : 'They were set aside';
    this.warn(`The settings in ${this.path} ${fault}. ${outcome} as ${aside}. ${detail}`.trimEnd());
    if (content) this.write(content);
    return content;
  }

  private write(content: Content): void {
    const { files } = this.host;
    const bytes = encode(`${JSON.stringify({ version: FORMAT_VERSION, ...content })}\n`);
    // People link their settings to a folder that they keep under version control.
    files.write(files.realPath(encode(this.path)) ?? encode(this.path), bytes, 0o600);
    this.lastSeen = { bytes, content };
  }

  private whileLocked<Result>(step: () => Result): Result {
    const release = ofEngine(lockFile)(this.host, encode(this.path), LOCK_PATIENCE_MS);
    try {
      return step();
    } finally {
      release?.();
    }
  }

  private attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.isWritable = false;
      this.warn(`Settings will not be remembered. ${reasonFor(error)}`);
      return undefined;
    }
  }
}
