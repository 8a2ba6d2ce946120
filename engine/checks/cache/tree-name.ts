// Takes the path of the build tree out of what is remembered, and puts another tree's in.
const PLACEHOLDER = '\0';

export class TreeName {
  private readonly mentions: RegExp;

  constructor(readonly path: string) {
    this.mentions = new RegExp(`${path.replace(/[^\w/]/g, '\\$&')}(?![\\w.+-])`, 'g');
  }

  hide(text: string): string {
    return text.replace(this.mentions, PLACEHOLDER);
  }

  restore(text: string): string {
    return text.replaceAll(PLACEHOLDER, () => this.path);
  }
}
