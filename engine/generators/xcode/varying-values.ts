// A target has one list of files and phases for all configurations. What differs among them goes through a setting.
import { upperCase } from '../../host/bytes.ts';
import { hashOf } from '../../language/hashes.ts';
import { unique } from '../../language/lists.ts';
import type { Settings } from './setting-text.ts';

export class VaryingValues {
  private readonly byName = new Map<string, ReadonlyMap<string, string>>();

  /** One text that stands for each configuration's value, where that has one. */
  textFor(kind: string, byConfig: ReadonlyMap<string, string>): string {
    const [first = '', ...others] = unique(byConfig.values());
    if (others.length === 0) return first;
    const name = `MORTISE_${kind}_${upperCase(hashOf('MD5', JSON.stringify([...byConfig])).slice(0, 10))}`;
    this.byName.set(name, byConfig);
    return `$(${name})`;
  }

  settingsFor(config: string): Settings {
    return Object.fromEntries([...this.byName].map(([name, byConfig]) => [name, byConfig.get(config)]));
  }
}
