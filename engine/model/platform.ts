// What kind of platform a directory builds for.
import type { VariableView } from '../language/variables.ts';

/** Whether shared libraries come with an import library to link to, as on Windows. */
export function isDllPlatform(variables: VariableView): boolean {
  return variables.text('CMAKE_IMPORT_LIBRARY_SUFFIX') !== '';
}
