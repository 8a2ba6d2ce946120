// Parsed files, kept for as long as they stay the same. One library can serve many runs.
import type { FileSystem } from '../host/file-system.ts';
import { parsedAhead, type ParsedFile } from './parsed-ahead.ts';
import { parseScript } from './parser.ts';
import type { Script } from './syntax.ts';

export class ScriptLibrary {
  private readonly scripts = new Map<string, ParsedFile>();

  /** Files below `fixedRoot` are part of Mortise, so they are read only once. */
  constructor(private readonly fixedRoot: string) {}

  load(files: FileSystem, file: string): Script {
    const known = this.scripts.get(file);
    if (known && file.startsWith(this.fixedRoot)) return known.script;
    // Projects rewrite and include a file within one clock tick, so only the content can tell.
    const content = files.read(file);
    if (known?.content === content) return known.script;
    const ready = parsedAhead.get(file);
    const script = ready?.content === content ? ready.script : parseScript(content, file);
    this.scripts.set(file, { content, script });
    return script;
  }
}
