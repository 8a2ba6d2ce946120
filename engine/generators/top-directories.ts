// The directories that get a solution or a project of their own in an IDE: those that call project().
import type { Directory } from '../model/directory.ts';
import type { Project } from '../model/project.ts';

export function isTopDirectory({ variables, binaryDirectory, parent }: Directory): boolean {
  return !parent || variables.get('PROJECT_BINARY_DIR') === binaryDirectory;
}

export function isWithin(top: Directory, directory: Directory | undefined): boolean {
  return directory !== undefined && (directory === top || isWithin(top, directory.parent));
}

/** Whether it or one between it and `top` has EXCLUDE_FROM_ALL. An IDE then shows only what it needs of it. */
export function isExcluded(top: Directory, directory: Directory): boolean {
  return directory !== top && (directory.properties.isOn('EXCLUDE_FROM_ALL') || isExcluded(top, directory.parent!));
}

/** Whether targets are shown in the folders that their FOLDER names. */
export function usesFolders({ properties, root }: Project): boolean {
  return properties.has('USE_FOLDERS') ? properties.isOn('USE_FOLDERS') : root.policies.isNew('CMP0143');
}
