// Turns origins into sites, which carry the text of their command.
import type { FileSystem } from '../host/file-system.ts';
import type { Origin } from '../language/origin.ts';
import type { Frame, Site } from './answers.ts';

const MOST_LINES = 6;
const LONGEST_LINE = 300;
const MOST_CALLERS = 20;

export function frameOf({ file, line, command }: Origin): Frame {
  return { file, line: Math.max(line, 0), command };
}

export function callersOf(origin: Origin | undefined): Origin[] {
  const callers: Origin[] = [];
  for (let frame = origin?.caller; frame; frame = frame.caller) callers.push(frame);
  return callers;
}

export class Sites {
  private readonly linesByFile = new Map<string, readonly string[]>();

  constructor(private readonly files: FileSystem) {}

  of(origin: Origin | undefined): Site | undefined {
    if (!origin) return undefined;
    const callers = callersOf(origin).slice(0, MOST_CALLERS).map(frameOf);
    return { ...frameOf(origin), lines: this.commandAt(origin), callers };
  }

  private commandAt({ file, line }: Origin): string[] {
    if (line <= 0) return [];
    if (!this.linesByFile.has(file)) this.linesByFile.set(file, this.files.readIfPresent(file)?.split(/\r?\n/) ?? []);
    const lines: string[] = [];
    let depth = 0;
    for (const text of this.linesByFile.get(file)!.slice(line - 1, line - 1 + MOST_LINES)) {
      lines.push(text.slice(0, LONGEST_LINE));
      const code = text.replace(/"(?:\\.|[^"\\])*"|#.*/g, '');
      depth += code.split('(').length - code.split(')').length;
      if (depth <= 0) break;
    }
    return lines;
  }
}
