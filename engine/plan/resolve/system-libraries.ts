// Whether a target sees the headers of a library as system headers.
import type { ResolvedTarget } from '../resolved-target.ts';

export function isSystemLibrary(head: ResolvedTarget, { target, properties }: ResolvedTarget): boolean {
  if (target.isImported && (head.properties.isOn('NO_SYSTEM_FROM_IMPORTED') || properties.isOn('IMPORTED_NO_SYSTEM')))
    return false;
  return properties.isOn('SYSTEM');
}
