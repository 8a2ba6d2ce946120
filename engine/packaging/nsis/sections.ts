// The components of an installer: a section for each, and the macros that the standard template calls for it.
import { FatalError } from '../../language/errors.ts';
import { Catalogue, type Component, type ComponentGroup } from '../components.ts';
import type { PackageJob, Part } from '../job.ts';
import { escaped, removalOf } from './script-text.ts';

/** All that `start` leads to. */
function reachedFrom(start: Component, next: (component: Component) => readonly Component[]): Component[] {
  const reached = new Set([start]);
  for (const component of reached) for (const other of next(component)) reached.add(other);
  return [...reached].slice(1);
}

export class Sections {
  private readonly catalogue: Catalogue;
  private readonly components: readonly Component[];
  private readonly ids = new Map<Component | ComponentGroup, string>();

  constructor(
    private readonly job: PackageJob,
    parts: readonly Part[],
  ) {
    this.catalogue = new Catalogue(job, parts);
    this.components = [...this.catalogue.components.values()];
    const downloaded = this.components.find((component) => component.isDownloaded);
    if (downloaded) throw new FatalError(`Mortise does not support DOWNLOADED components, such as ${downloaded.name}.`);
    // A project's own commands know a section by the component's name, so that is kept wherever NSIS allows it.
    for (const item of [...this.components, ...this.catalogue.groups.values()]) {
      let id = item.name.replace(/\W/g, '_');
      while ([...this.ids.values()].some((taken) => taken.toLowerCase() === id.toLowerCase())) id += '_';
      this.ids.set(item, id);
    }
  }

  /** The lines for each of the template's variables. */
  code(): Record<string, string[]> {
    const { components, catalogue } = this;
    const ids = components.map((component) => this.idOf(component));
    const topGroups = [...catalogue.groups.values()].filter((group) => !group.parentGroup);
    return {
      CPACK_NSIS_PAGE_COMPONENTS: ['!insertmacro MUI_PAGE_COMPONENTS'],
      CPACK_NSIS_INSTALLATION_TYPES: [...catalogue.installationTypes.values()].map(
        ({ displayName }) => `InstType "${escaped(displayName)}"`,
      ),
      CPACK_NSIS_SECTION_SELECTED_VARS: ids.flatMap((id) => [`Var ${id}_selected`, `Var ${id}_was_installed`]),
      CPACK_NSIS_COMPONENT_SECTION_LIST: ids.map((id) => `!insertmacro "\${MacroName}" "${id}"`),
      CPACK_NSIS_COMPONENT_SECTIONS: [
        ...topGroups.flatMap((group) => this.groupSection(group)),
        ...components.filter(({ group }) => !group).flatMap((component) => this.section(component)),
        ...components.flatMap((component) => [...this.removalMacro(component), ...this.selectionMacros(component)]),
      ],
      CPACK_NSIS_INSTALLER_MUI_COMPONENTS_DESC: this.descriptions(),
      CPACK_NSIS_DELETE_FILES: components.flatMap((component) => this.removal(component)),
    };
  }

  private idOf(item: Component | ComponentGroup): string {
    return this.ids.get(item)!;
  }

  /** As NSIS code. */
  private destinationOf({ name }: Component): string {
    return this.job.variables.get(`CPACK_NSIS_${name}_INSTALL_DIRECTORY`) || '$INSTDIR';
  }

  private removal(component: Component): string[] {
    const { host, stagingDirectory } = this.job;
    return removalOf(host.files, `${stagingDirectory}/${component.name}`, this.destinationOf(component));
  }

  private groupSection(group: ComponentGroup): string[] {
    const { groups, components } = this.catalogue;
    const title = `${group.isBold ? '!' : ''}${escaped(group.displayName)}`;
    return [
      `SectionGroup ${group.isExpandedByDefault ? '/e ' : ''}"${title}" ${this.idOf(group)}`,
      ...group.subgroups.flatMap((name) => this.groupSection(groups.get(name)!)),
      ...group.components.flatMap((name) => this.section(components.get(name)!)),
      'SectionGroupEnd',
    ];
  }

  private section(component: Component): string[] {
    const { name, displayName, isHidden, isRequired, isDisabledByDefault, installationTypes } = component;
    const title = `${isHidden ? '-' : ''}${escaped(displayName)}`;
    const types = installationTypes.map((type) => this.catalogue.installationTypes.get(type)!.index);
    const membership = isRequired ? 'RO' : types.join(' ');
    return [
      `Section ${isDisabledByDefault ? '/o ' : ''}"${title}" ${this.idOf(component)}`,
      ...(membership ? [`  SectionIn ${membership}`] : []),
      `  SetOutPath "${this.destinationOf(component)}"`,
      // makensis takes a pattern without files for an error.
      ...(this.removal(component).length > 0 ? [`  File /r "\${INST_DIR}\\${name}\\*.*"`] : []),
      'SectionEnd',
    ];
  }

  private removalMacro(component: Component): string[] {
    const id = this.idOf(component);
    return [
      `!macro Remove_\${${id}}`,
      `  IntCmp $${id}_was_installed 0 noremove_${id}`,
      ...this.removal(component).map((line) => `  ${line}`),
      `  noremove_${id}:`,
      '!macroend',
    ];
  }

  /** Choosing a component chooses what it needs, and leaving one out leaves out what needs it. */
  private selectionMacros(component: Component): string[] {
    const { components } = this;
    const needed = reachedFrom(component, ({ dependencies }) =>
      components.filter(({ name }) => dependencies.includes(name)),
    );
    const needing = reachedFrom(component, ({ name }) =>
      components.filter(({ dependencies }) => dependencies.includes(name)),
    );
    const setting = (other: Component, bit: string): string[] => [
      `  SectionGetFlags \${${this.idOf(other)}} $0`,
      '  IntOp $1 ${SF_SELECTED} ~',
      '  IntOp $0 $0 & $1',
      `  IntOp $0 $0 | ${bit}`,
      `  SectionSetFlags \${${this.idOf(other)}} $0`,
      `  IntOp $${this.idOf(other)}_selected 0 + ${bit}`,
    ];
    return [
      `!macro Select_${this.idOf(component)}_depends`,
      ...needed.flatMap((other) => setting(other, '${SF_SELECTED}')),
      '!macroend',
      `!macro Deselect_required_by_${this.idOf(component)}`,
      ...needing.flatMap((other) => setting(other, '0')),
      '!macroend',
    ];
  }

  private descriptions(): string[] {
    const described = [...this.ids].filter(([item]) => item.description !== '');
    if (described.length === 0) return [];
    return [
      '!insertmacro MUI_FUNCTION_DESCRIPTION_BEGIN',
      ...described.map(([item, id]) => `  !insertmacro MUI_DESCRIPTION_TEXT \${${id}} "${escaped(item.description)}"`),
      '!insertmacro MUI_FUNCTION_DESCRIPTION_END',
    ];
  }
}
