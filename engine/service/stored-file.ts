// A JSON file of the user's settings, with a format version. One that cannot be understood is set aside.
import type * as z from 'zod';
import { HostError } from '../host/errors.ts';
import type { FileSystem } from '../host/file-system.ts';
import { reasonFor } from './refusal.ts';
import { decode, encode, type InBytes } from './text.ts';

const FORMAT_VERSION = 1;

export class StoredFile<Content extends object> {
  content: Content;
  /** A file that could be neither read nor moved is never overwritten. */
  private isWritable = true;

  constructor(
    private readonly files: InBytes<FileSystem>,
    private readonly path: string,
    private readonly schema: z.ZodType<Content>,
    private readonly defaults: Content,
    private readonly warn: (message: string) => void,
  ) {
    this.content = this.attempt(() => this.read()) ?? defaults;
  }

  update(changes: Partial<Content>): void {
    this.content = { ...this.content, ...changes };
    const text = `${JSON.stringify({ version: FORMAT_VERSION, ...this.content })}\n`;
    if (this.isWritable) this.attempt(() => this.files.write(encode(this.path), encode(text), 0o600));
  }

  private read(): Content | undefined {
    const bytes = this.files.readIfPresent(encode(this.path));
    if (bytes === undefined) return undefined;
    const understood = this.parse(decode(bytes));
    if (typeof understood !== 'string') return understood;
    const aside = `${this.path}.${Date.now()}.old`;
    this.files.rename(encode(this.path), encode(aside));
    this.warn(`The settings in ${this.path} ${understood}. They were set aside as ${aside}.`);
    return undefined;
  }

  /** The content, or what is wrong with it. */
  private parse(text: string): Content | string {
    try {
      const { version, ...stored } = JSON.parse(text) as { version: unknown };
      if (version !== FORMAT_VERSION) return 'are in a format that this version does not know';
      return this.schema.parse({ ...this.defaults, ...stored });
    } catch {
      return 'are damaged';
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
