// Writes entries as -D options, which both a shell and `readPastedOptions` take back unchanged.
import { defineOption, type Assignment } from '../../cache/cache-file.ts';
import { quoteForPowerShell, quoteForSh } from '../../host/sh-quoting.ts';

export function writeOptions(entries: readonly Assignment[], isForWindows: boolean): string {
  return entries
    .map(defineOption)
    .map(isForWindows ? quoteForPowerShell : quoteForSh)
    .join(' ');
}
