// Writes the folder <name>.xcodeproj. What Xcode and its user keep in there stays.
import { isUtf8 } from '../../host/bytes.ts';
import type { Planner } from '../../plan/planner.ts';
import { element, formatElement } from '../xml.ts';
import { formatProjectFile, type XcodeProject } from './project-file.ts';
import { formatScheme, hasScheme } from './schemes.ts';

function formatWorkspaceSettings(isLegacy: boolean, hasSchemes: boolean): string {
  const entries = [
    ...(isLegacy ? [element('key', {}, 'BuildSystemType'), element('string', {}, 'Original')] : []),
    ...(isLegacy ? [element('key', {}, 'DisableBuildSystemDeprecationDiagnostic'), element('true', {})] : []),
    ...(hasSchemes
      ? [element('key', {}, 'IDEWorkspaceSharedSettings_AutocreateContextsIfNeeded'), element('false', {})]
      : []),
  ];
  const list = element('plist', { version: '1.0' }, [element('dict', {}, entries)]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${formatElement(list)}\n`;
}

/** A list of the schemes that were written tells those that have gone from those that the user made. */
function writeSchemes(planner: Planner, project: XcodeProject, folder: string): void {
  const { files } = planner.host;
  const pathOf = (name: string): string => `${folder}/xcshareddata/xcschemes/${name}.xcscheme`;
  const record = `${project.top.binaryDirectory}/CMakeFiles/xcode-schemes.txt`;
  const targets = project.targets.filter(hasScheme);
  const names = targets.map(({ name }) => name);
  const former = (files.readIfPresent(record) ?? '').split('\n').filter(Boolean);
  for (const name of former) if (!names.includes(name)) files.remove(pathOf(name));
  for (const target of targets) files.writeIfChanged(pathOf(target.name), formatScheme(planner, project, target));
  files.writeIfChanged(record, names.map((name) => `${name}\n`).join(''));
}

export function writeProjectFolder(planner: Planner, project: XcodeProject, text: string): void {
  const { files } = planner.host;
  const { top, name, targets } = project;
  const folder = `${top.binaryDirectory}/${name}.xcodeproj`;
  files.writeIfChanged(`${folder}/project.pbxproj`, text);
  writeSchemes(planner, project, folder);
  files.writeIfChanged(
    `${folder}/project.xcworkspace/xcshareddata/WorkspaceSettings.xcsettings`,
    formatWorkspaceSettings(top.variables.get('CMAKE_XCODE_BUILD_SYSTEM') === '1', targets.some(hasScheme)),
  );
}

/** Reports text that Xcode would refuse the whole file for. */
export function checkedProjectFile(planner: Planner, project: XcodeProject): string {
  const text = formatProjectFile(planner, project);
  if (isUtf8(text)) return text;
  const line = text.split('\n').find((each) => !isUtf8(each))!;
  planner.reporter.errorOnce(
    `Xcode reads only UTF-8, and this line of its project is not:\n  ${line.replace(/^\t+/, '')}`,
  );
  return text;
}
