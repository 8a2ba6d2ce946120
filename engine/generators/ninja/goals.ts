// The names to build by. With several configurations, each also exists as "name:Config" and "name:all".
import { escapePath, type NinjaFile } from './syntax.ts';

export interface Selection {
  /** What a plain name builds. */
  readonly defaults: readonly string[];
  /** What "name:all" builds. */
  readonly cross: readonly string[];
}

export class Goals {
  private readonly inputs = new Map<string, Map<string, readonly string[]>>();

  /** There is no `selection` where the generator has one configuration. */
  constructor(
    private readonly file: NinjaFile,
    private readonly selection: Selection | undefined,
  ) {}

  /** The name that means `name` in one configuration alone. Both are escaped. */
  qualified(name: string, config: string): string {
    return this.selection ? name + escapePath(`:${config}`) : name;
  }

  /** The first use of a name wins. */
  add(name: string, config: string, inputs: readonly string[]): void {
    this.file.alias(this.qualified(name, config), inputs);
    if (!this.selection) return;
    const byConfig = this.inputs.get(name) ?? this.inputs.set(name, new Map()).get(name)!;
    if (!byConfig.has(config)) byConfig.set(config, inputs);
  }

  /** Writes the names that may span configurations. */
  finish(): void {
    const { defaults = [], cross = [] } = this.selection ?? {};
    for (const [name, byConfig] of this.inputs) {
      const span = (alias: string, configs: readonly string[]): void => {
        const parts = configs.map((config) => byConfig.get(config)).filter((part) => part !== undefined);
        if (parts.length > 0) this.file.alias(alias, parts.flat());
      };
      span(name, defaults);
      span(this.qualified(name, 'all'), cross);
    }
  }
}
