// The tree of groups that Xcode's navigator shows, with the references to files in it.
import { nameOf } from '../../host/paths.ts';
import type { Planner } from '../../plan/planner.ts';
import { PbxObject } from './pbxproj.ts';
import type { ListedFile } from './project-model.ts';
import { asText } from './setting-text.ts';

export class Group {
  private readonly groups = new Map<string, Group>();
  private readonly files = new Map<string, PbxObject>();

  /** `key` is made of the names that lead to it. */
  constructor(
    private readonly planner: Planner,
    private readonly name?: string,
    private readonly key = '',
  ) {}

  below(names: readonly string[]): Group {
    const [name, ...deeper] = names.filter(Boolean);
    if (name === undefined) return this;
    if (!this.groups.has(name)) this.groups.set(name, new Group(this.planner, name, `${this.key}\n${name}`));
    return this.groups.get(name)!.below(deeper);
  }

  /** Each group has references of its own, since Xcode warns of one that two groups share. */
  referenceTo({ path, type }: ListedFile): PbxObject {
    if (!this.files.has(path)) {
      const name = nameOf(path);
      const fields = { ...type, name, path: asText(this.planner, path), sourceTree: '<absolute>' };
      this.files.set(path, new PbxObject('PBXFileReference', `${this.key}\n${path}`, name, fields));
    }
    return this.files.get(path)!;
  }

  /** Groups come before files, each in the order of their names, and then the `last` children. */
  toObject(last: readonly PbxObject[] = []): PbxObject {
    const byLabel = (a: PbxObject, b: PbxObject): number => Number(a.label > b.label) - Number(a.label < b.label);
    const groups = [...this.groups.values()].map((group) => group.toObject());
    const children = [...groups.sort(byLabel), ...[...this.files.values()].sort(byLabel), ...last];
    return new PbxObject('PBXGroup', this.key, this.name ?? 'Main group', {
      children,
      name: this.name,
      sourceTree: '<group>',
    });
  }
}
