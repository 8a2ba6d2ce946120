// The components, groups and installation types that cpack_add_component() and its kin have declared.
import { upperCase } from '../host/bytes.ts';
import type { PackageJob, Part } from './job.ts';

export interface Component {
  readonly name: string;
  readonly displayName: string;
  readonly description: string;
  readonly group: string | undefined;
  readonly dependencies: readonly string[];
  readonly installationTypes: readonly string[];
  readonly isHidden: boolean;
  readonly isRequired: boolean;
  readonly isDisabledByDefault: boolean;
  readonly isDownloaded: boolean;
  readonly archiveFile: string;
}

export interface ComponentGroup {
  readonly name: string;
  readonly displayName: string;
  readonly description: string;
  readonly parentGroup: string | undefined;
  readonly isBold: boolean;
  readonly isExpandedByDefault: boolean;
  readonly components: string[];
  readonly subgroups: string[];
}

export interface InstallationType {
  readonly name: string;
  readonly displayName: string;
  /** From 1, in the order of first mention. */
  readonly index: number;
}

/** Holds only what the packaged components lead to. */
export class Catalogue {
  readonly components = new Map<string, Component>();
  readonly groups = new Map<string, ComponentGroup>();
  readonly installationTypes = new Map<string, InstallationType>();

  constructor(
    private readonly job: PackageJob,
    parts: readonly Part[],
  ) {
    const names = parts.flatMap((part) => part.components ?? []);
    if (names.length === 0) return;
    for (const project of job.projects()) {
      for (const type of this.typesOf(project.component)) this.addType(type);
    }
    for (const name of names) this.addComponent(name);
  }

  /** Those that a set of components offers. The usual variable is CPACK_ALL_INSTALL_TYPES. */
  typesOf(set: string): string[] {
    return this.job.variables.list(`CPACK_${upperCase(set)}_INSTALL_TYPES`);
  }

  private addType(name: string): void {
    if (this.installationTypes.has(name)) return;
    const displayName = this.job.variables.get(`CPACK_INSTALL_TYPE_${upperCase(name)}_DISPLAY_NAME`) || name;
    this.installationTypes.set(name, { name, displayName, index: this.installationTypes.size + 1 });
  }

  private addComponent(name: string): void {
    const { variables } = this.job;
    const prefix = `CPACK_COMPONENT_${upperCase(name)}`;
    const component: Component = {
      name,
      displayName: variables.get(`${prefix}_DISPLAY_NAME`) || name,
      description: variables.text(`${prefix}_DESCRIPTION`),
      group: variables.get(`${prefix}_GROUP`) || undefined,
      dependencies: variables.list(`${prefix}_DEPENDS`),
      installationTypes: variables.list(`${prefix}_INSTALL_TYPES`),
      isHidden: variables.isOn(`${prefix}_HIDDEN`),
      isRequired: variables.isOn(`${prefix}_REQUIRED`),
      isDisabledByDefault: variables.isOn(`${prefix}_DISABLED`),
      isDownloaded: variables.isOn(`${prefix}_DOWNLOADED`) || variables.isOn('CPACK_DOWNLOAD_ALL'),
      archiveFile: variables.text(`${prefix}_ARCHIVE_FILE`),
    };
    this.components.set(name, component);
    if (component.group) this.groupNamed(component.group).components.push(name);
    for (const type of component.installationTypes) this.addType(type);
  }

  private groupNamed(name: string): ComponentGroup {
    const known = this.groups.get(name);
    if (known) return known;
    const { variables } = this.job;
    const prefix = `CPACK_COMPONENT_GROUP_${upperCase(name)}`;
    const group: ComponentGroup = {
      name,
      displayName: variables.get(`${prefix}_DISPLAY_NAME`) || name,
      description: variables.text(`${prefix}_DESCRIPTION`),
      parentGroup: variables.get(`${prefix}_PARENT_GROUP`) || undefined,
      isBold: variables.isOn(`${prefix}_BOLD_TITLE`),
      isExpandedByDefault: variables.isOn(`${prefix}_EXPANDED`),
      components: [],
      subgroups: [],
    };
    this.groups.set(name, group);
    if (group.parentGroup) this.groupNamed(group.parentGroup).subgroups.push(name);
    return group;
  }
}
