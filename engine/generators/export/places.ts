// Where the files of install(EXPORT) wait in the build tree.
import { lowerCase } from '../../host/bytes.ts';
import { hashOf } from '../../language/hashes.ts';
import type { ExportRule } from '../../model/install-rules.ts';

/** The name of the file that the main one loads for a configuration, which may be a wildcard. */
export function configurationFileName({ fileName, packageInfo }: ExportRule, config: string): string {
  return fileName.replace(
    /\.\w+$/,
    (extension) => `${packageInfo ? '@' : '-'}${lowerCase(config) || 'noconfig'}${extension}`,
  );
}

/** The main file, or with `config` the one for that configuration. */
export function stagedExportFile(rule: ExportRule, config?: string): string {
  const name = config === undefined ? rule.fileName : configurationFileName(rule, config);
  return `${rule.directory.binaryDirectory}/CMakeFiles/Export/${hashOf('MD5', rule.destination)}/${name}`;
}

/** A set of interface libraries is the same in all configurations, so it has no files for them. */
export function exportedConfigurations({ set, directory, modulesDirectory }: ExportRule): string[] {
  return modulesDirectory || set.members.some(({ rules }) => rules.some(({ kind }) => kind === 'target'))
    ? directory.project.configurations
    : [];
}
