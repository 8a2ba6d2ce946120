// A source file's properties as projects read them.
import type { FileSystem } from '../host/file-system.ts';
import { extensionOf } from '../host/paths.ts';
import type { PolicySet } from '../language/policies.ts';
import type { Directory } from './directory.ts';
import { inheritedProperty } from './property-definitions.ts';
import type { SourceFile } from './source-file.ts';

/** For every directory to see. A generated file with a relative name lies in the binary directory. */
export function markGenerated(directory: Directory, file: SourceFile): void {
  directory.sources.settle(file, file.pathInBinaryDirectory ?? file.path);
  file.properties.set('GENERATED', '1');
  directory.project.generatedPaths.add(file.path);
}

function languageOf({ project, variables }: Directory, path: string): string | undefined {
  const extension = extensionOf(path).slice(1);
  return [...project.languages].findLast((language) =>
    variables.list(`CMAKE_${language}_SOURCE_FILE_EXTENSIONS`).includes(extension),
  );
}

function locationOf(files: FileSystem, { path, pathInBinaryDirectory: other, properties }: SourceFile): string {
  if (other === undefined) return path;
  return properties.isOn('GENERATED') || (!files.exists(path) && files.exists(other)) ? other : path;
}

export function readSourceProperty(
  files: FileSystem,
  directory: Directory,
  file: SourceFile,
  name: string,
  policies: PolicySet,
): string | undefined {
  const { properties } = file;
  if (name === 'LOCATION') return locationOf(files, file);
  if (name === 'LANGUAGE') return properties.get(name) ?? languageOf(directory, file.path) ?? '';
  if (name !== 'GENERATED') return properties.get(name) ?? inheritedProperty('SOURCE', name, directory);
  const { generatedPaths } = directory.project;
  const isKnownElsewhere = generatedPaths.has(file.path) || generatedPaths.has(file.pathInBinaryDirectory ?? '');
  return properties.isOn(name) || (policies.isNew('CMP0163') && isKnownElsewhere) ? '1' : '0';
}
