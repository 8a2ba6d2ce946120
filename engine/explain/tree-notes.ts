// Reads what earlier runs noted in a build tree. A note may be missing or damaged, and then says nothing.
import type { FileSystem } from '../host/file-system.ts';

export function readNote<Content extends object>(files: FileSystem, path: string): Partial<Content> {
  try {
    return Object(JSON.parse(files.readIfPresent(path) ?? '{}')) as Partial<Content>;
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}
