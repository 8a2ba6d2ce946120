// What the user has chosen in one build tree, and by which route. CMakeCache.txt itself does not say who set an entry.
//
// Each entry of the cache is in one of three states: it is a choice, it is the project's own doing, or it is
// unexplained, because it changed while Mortise was not looking. Only `settle` moves an entry out of the last state on
// anything less than having seen it set. Nothing here looks into a string, so the service uses it with text too.
import type { Assignment } from '../../cache/cache-file.ts';

/** "script" is -C, and "file" an edit of CMakeCache.txt by hand. */
export type Route = 'window' | 'commandLine' | 'script' | 'preset' | 'file' | 'inferred';

/** The value is the one that was given, even if the project has overwritten the entry since. */
export interface Choice extends Assignment {
  readonly by: Route;
  /** Kept because nothing could tell whose it is. The entry stays unexplained, so that it is examined again. */
  readonly isGuess?: boolean;
  /** The user's own choice that a preset's has replaced. It holds again when the preset's is taken back. */
  readonly displaced?: Choice;
  /** Flags that wait for the defaults of a new compiler. Until then, `value` has only the user's own. */
  readonly carried?: { readonly flags: string; readonly oldDefault: string };
}

/** The value as the user gave it, also while flags are on their way to another compiler. */
export function givenValue({ value, carried }: Choice): string {
  return carried?.flags ?? value;
}

export type NamedTexts = readonly (readonly [name: string, text: string])[];

export interface RecordData {
  readonly choices: readonly Choice[];
  readonly preset?: string;
  readonly unexplained: readonly string[];
  readonly defaultFlags: NamedTexts;
}

/** What has been found out afterwards about unexplained entries. */
export interface Findings {
  /** The entries that it covers, with the values that they had. Those that are not among `choices` are the project's. */
  readonly examined: NamedTexts;
  readonly choices: readonly Choice[];
  readonly defaultFlags?: NamedTexts;
  /** The preset that the tree was made with, unless its record names one. */
  readonly preset?: string;
}

export class ChoiceRecord {
  /** The configure preset that was last applied. */
  preset: string | undefined;
  readonly choices: Map<string, Choice>;
  readonly unexplained: Set<string>;
  /** What the tree's compilers give CMAKE_<LANG>_FLAGS and its kin when nobody sets them. */
  readonly defaultFlags: Map<string, string>;

  constructor({ choices = [], preset, unexplained = [], defaultFlags = [] }: Partial<RecordData> = {}) {
    this.preset = preset;
    this.choices = new Map(choices.map((choice) => [choice.name, choice]));
    this.unexplained = new Set(unexplained);
    this.defaultFlags = new Map(defaultFlags);
  }

  get data(): RecordData {
    return {
      choices: this.all(),
      preset: this.preset,
      unexplained: [...this.unexplained],
      defaultFlags: [...this.defaultFlags],
    };
  }

  /** By name. */
  all(): Choice[] {
    return [...this.choices.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  choose(choice: Choice): void {
    const earlier = this.choices.get(choice.name);
    const own = earlier?.by === 'preset' ? earlier.displaced : earlier;
    // What was only inferred may well have come from this very preset.
    const isEcho = own?.by === 'inferred' && own.value === choice.value;
    const displaces = choice.by === 'preset' && own !== undefined && !isEcho;
    this.choices.set(choice.name, displaces ? { ...choice, displaced: own } : choice);
    if (choice.isGuess) this.unexplained.add(choice.name);
    else this.unexplained.delete(choice.name);
  }

  /** The entry is gone, or is the project's again. */
  withdraw(name: string): void {
    this.choices.delete(name);
    this.unexplained.delete(name);
  }

  /** Somebody has changed the entry unseen. */
  doubt(name: string): void {
    this.choices.delete(name);
    this.unexplained.add(name);
  }

  /** What a preset has set, and the next one does not set. */
  leftByPreset(isSetNow: (name: string) => boolean): Choice[] {
    return this.all().filter(({ name, by }) => by === 'preset' && !isSetNow(name));
  }

  /** Findings count only for the entries that are still unexplained and still have the value that was examined. */
  settle(findings: Findings, valueOf: (name: string) => string | undefined): void {
    const { examined, choices, defaultFlags = [], preset } = findings;
    this.preset ??= preset;
    const found = new Map(choices.map((choice) => [choice.name, choice]));
    for (const [name, value] of examined) {
      if (!this.unexplained.has(name) || valueOf(name) !== value) continue;
      const choice = found.get(name);
      if (choice) this.choose(choice);
      else this.withdraw(name);
    }
    for (const [name, flags] of defaultFlags) if (!this.defaultFlags.has(name)) this.defaultFlags.set(name, flags);
  }
}
