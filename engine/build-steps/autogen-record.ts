// The two files from which Qt's own cmake_automoc_parser learns where moc has written. qt_extract_metatypes() and QML
// modules need it.
import type { FileSystem } from '../host/file-system.ts';
import { headerExtensions, type AutogenInstructions } from '../plan/qt/instructions.ts';

export interface MocRecord {
  /** For each header whose output no source includes, the output's name. */
  readonly headers: ReadonlyMap<string, string>;
  /** For each source, the outputs that it includes. */
  readonly sources: ReadonlyMap<string, readonly string[]>;
}

export function writeMocRecord(files: FileSystem, plan: AutogenInstructions, { headers, sources }: MocRecord): void {
  const USES_MOC = 'Mu';
  const info = {
    HEADER_EXTENSIONS: headerExtensions.map((extension) => extension.slice(1)),
    HEADERS: [...headers].map(([path, output]) => [path, USES_MOC, output, null]),
    SOURCES: [...sources.keys()].map((path) => [path, USES_MOC, null]),
    MOC_MACRO_NAMES: plan.moc?.macroNames,
    MOC_INCLUDES: plan.moc?.includeDirectories,
  };
  const findings = [
    ...[...headers.keys()].map((path) => `${path}\n mmc:Q_OBJECT\n`),
    ...[...sources].map(
      ([path, names]) =>
        `${path}\n${names.map((name) => ` ${name.endsWith('.moc') ? 'mid' : 'miu'}:${name}\n`).join('')}`,
    ),
  ];
  files.writeIfChanged(`${plan.recordDirectory}/AutogenInfo.json`, JSON.stringify(info));
  files.writeIfChanged(`${plan.recordDirectory}/ParseCache${plan.folderSuffix}.txt`, findings.join(''));
}
