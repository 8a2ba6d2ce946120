// Evaluates build settings as Xcode does: through levels that inherit, as one string or as a list of words.

/** By name, with any condition such as [sdk=iphone*]. */
export type Level = Record<string, string>;

export function levelOf(settings: Record<string, unknown> = {}): Level {
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, [value].flat().join(' ')]));
}

export function levelOfXcconfig(text: string): Level {
  const assignments = text.matchAll(/^\s*(\w+(?:\[[^\]]*\])*)\s*=\s*(.*?)\s*(?:\/\/.*)?$/gm);
  return Object.fromEntries([...assignments].map(([, name, value]) => [name, value]));
}

export function patternOf(glob: string): string {
  return glob.replace(/\\(.)|[^\w]/g, (found, escaped) => {
    if (found === '*') return '.*';
    return found === '?' ? '.' : (escaped ?? found).replace(/\W/, '\\$&');
  });
}

const reference = /\$(?:\(([\w:]+)\)|\{(\w+)\}|([A-Za-z_]\w*))/y;

export class Scope {
  /** Later levels override earlier ones. `facts` are what conditions ask about. */
  constructor(
    private readonly levels: Level[],
    private readonly facts: Record<string, string>,
  ) {}

  with(level: Level, facts: Record<string, string> = {}): Scope {
    return new Scope([...this.levels, level], { ...this.facts, ...facts });
  }

  names(): string[] {
    return [...new Set(this.levels.flatMap(Object.keys).map((name) => name.split('[')[0]))].sort();
  }

  text(name: string, below = this.levels.length): string {
    const [raw, level] = this.find(name, below);
    return this.expand(raw, name, level);
  }

  words(name: string, below = this.levels.length): string[] {
    const [raw, level] = this.find(name, below);
    return this.split(raw, name, level);
  }

  isOn(name: string): boolean {
    return this.text(name) === 'YES';
  }

  /** `owner` and `level` say what $(inherited) means. */
  expand(raw: string, owner = '', level = 0): string {
    return raw.replace(new RegExp(`\\$\\$|${reference.source}`, 'g'), (found, ...groups) => {
      if (found === '$$') return '$';
      const name = (groups[0] ?? groups[1] ?? groups[2]).split(':')[0];
      return name === 'inherited' || name === owner ? this.text(owner, level) : this.text(name);
    });
  }

  split(raw: string, owner = '', level = 0): string[] {
    const words: string[] = [];
    let word: string | undefined;
    let quote = '';
    const add = (text: string): string => (word = (word ?? '') + text);
    const end = (): void => {
      if (word !== undefined) words.push(word);
      word = undefined;
    };
    for (let at = 0; at < raw.length; at++) {
      const character = raw[at];
      reference.lastIndex = at;
      const found = reference.exec(raw);
      if (found) {
        at += found[0].length - 1;
        const name = (found[1] ?? found[2] ?? found[3]).split(':')[0];
        const [inner, below] = name === 'inherited' || name === owner ? [owner, level] : [name, undefined];
        if (quote) add(this.text(inner, below));
        else this.words(inner, below).forEach((each, index) => (index > 0 && end(), add(each)));
      } else if (character === '\\' || raw.startsWith('$$', at)) add(raw[++at]);
      else if (character === quote) quote = '';
      else if (!quote && `"'`.includes(character)) add(((quote = character), ''));
      else if (!quote && /\s/.test(character)) end();
      else add(character);
    }
    if (quote) throw new Error(`A quotation does not end in ${owner} = ${raw}`);
    end();
    return words;
  }

  private find(name: string, below: number): [string, number] {
    const holds = (key: string): boolean =>
      [...key.matchAll(/\[(\w+)=([^\]]*)\]/g)].every(([, fact, glob]) =>
        new RegExp(`^${patternOf(glob)}$`).test(this.facts[fact] ?? ''),
      );
    for (let level = below - 1; level >= 0; level--) {
      const settings = this.levels[level];
      const key = Object.keys(settings).find((each) => each.startsWith(`${name}[`) && holds(each)) ?? name;
      if (Object.hasOwn(settings, key)) return [settings[key], level];
    }
    return ['', 0];
  }
}
