// The build customizations that teach MSBuild the assemblers of a project's languages.
import type { Planner } from '../../plan/planner.ts';
import { escapePath, escapeXml } from './xml.ts';

/** Two files to import, as MSBuild text: one before the project's own settings, and one after. */
export interface Customization {
  readonly props: string;
  readonly targets: string;
}

function installed(name: string): Customization {
  const stem = `$(VCTargetsPath)\\BuildCustomizations\\${name}`;
  return { props: `${stem}.props`, targets: `${stem}.targets` };
}

/** Visual Studio has none for NASM, so the bundled one is filled in with the assembler's path. */
function writeNasm({ host, project }: Planner): Customization {
  const templates = `${host.installation.root}/Templates/MSBuild`;
  const assembler = project.directories.map(({ variables }) => variables.get('CMAKE_ASM_NASM_COMPILER')).find(Boolean);
  const props = `${project.binaryDirectory}/CMakeFiles/nasm.props`;
  const template = host.files.readIfPresent(`${templates}/nasm.props.in`) ?? '';
  host.files.writeIfChanged(
    props,
    template.replace('@CMAKE_ASM_NASM_COMPILER@', () => escapeXml(escapePath(assembler ?? ''))),
  );
  return { props: escapePath(props), targets: escapePath(`${templates}/nasm.targets`) };
}

export function customizationsOf(planner: Planner): Customization[] {
  const { languages } = planner.project;
  const customizations: Customization[] = [];
  if (languages.has('ASM_MARMASM')) customizations.push(installed('marmasm'));
  if (languages.has('ASM_MASM')) customizations.push(installed('masm'));
  if (languages.has('ASM_NASM')) customizations.push(writeNasm(planner));
  return customizations;
}
