// The last resort for an entry that no record explains and no dry run has reached.
import type { Assignment } from '../../cache/cache-file.ts';

/** Flags are not among them: they would take one compiler's defaults to another. */
const usuallyChosen = /^CMAKE_(?:BUILD_TYPE|INSTALL_PREFIX|PREFIX_PATH|EXPORT_COMPILE_COMMANDS)$/;

export function looksLikeAnOption({ name, type, value, isAdvanced }: Assignment & { isAdvanced: boolean }): boolean {
  if (name.startsWith('CMAKE_')) return usuallyChosen.test(name) && value !== '';
  return type === 'BOOL' || (type === 'STRING' && !isAdvanced);
}
