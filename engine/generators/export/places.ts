// Where the files of install(EXPORT) wait in the build tree.
import { lowerCase } from '../../host/bytes.ts';
import { hashOf } from '../../language/hashes.ts';
import type { ExportRule } from '../../model/install-rules.ts';

/** The main file, or with `config` the one that it loads for that configuration. */
export function stagedExportFile({ directory, destination, fileName }: ExportRule, config?: string): string {
  const name =
    config === undefined ? fileName : fileName.replace(/\.cmake$/, () => `-${lowerCase(config) || 'noconfig'}.cmake`);
  return `${directory.binaryDirectory}/CMakeFiles/Export/${hashOf('MD5', destination)}/${name}`;
}
