// Takes the path of the build tree out of what is remembered, and puts another tree's in.

/** No log holds a zero. The second letter tells which slashes the path had. */
const placeholders = { forward: '\0f', backward: '\0b' };

export class TreeName {
  private readonly mentions: RegExp;
  private readonly withBackslashes: string;

  constructor(readonly path: string) {
    this.withBackslashes = path.replaceAll('/', '\\');
    const spellings = [path, this.withBackslashes].map((text) => text.replace(/[^\w/]/g, '\\$&'));
    this.mentions = new RegExp(`(?:${spellings.join('|')})(?![\\w.+-])`, 'g');
  }

  hide(text: string): string {
    return text.replace(this.mentions, (mention) =>
      mention === this.path ? placeholders.forward : placeholders.backward,
    );
  }

  restore(text: string): string {
    return text.replace(/\0[fb]/g, (mark) => (mark === placeholders.forward ? this.path : this.withBackslashes));
  }

  /** Compilers for Windows may change its case, and write it in wide characters. */
  isIn(bytes: string): boolean {
    const text = bytes.replaceAll('\0', '').toLowerCase();
    return [this.path, this.withBackslashes].some((spelling) => text.includes(spelling.toLowerCase()));
  }
}
