// The "backtraceGraph" of the File API and of the list of tests: call stacks that share their frames.
import type { Origin } from '../../language/origin.ts';

interface Node {
  readonly file: number;
  readonly line?: number;
  readonly command?: number;
  readonly parent?: number;
}

function indexIn(table: Map<string, number>, key: string): number {
  if (!table.has(key)) table.set(key, table.size);
  return table.get(key)!;
}

export class BacktraceGraph {
  private readonly files = new Map<string, number>();
  private readonly commands = new Map<string, number>();
  private readonly indices = new Map<string, number>();
  private readonly nodes: Node[] = [];

  constructor(private readonly spell: (path: string) => string = (path) => path) {}

  add(origin: Origin | undefined): number | undefined {
    if (!origin) return undefined;
    const { file, line, command, caller } = origin;
    // The first frame in each file has the file as a whole for its parent.
    const entersFile = line > 0 && (!caller || (caller.line > 0 && /^(?:include|find_package)$/i.test(caller.command)));
    const parent = this.add(entersFile ? { file, line: 0, command: '', caller } : caller);
    const index = indexIn(this.indices, `${parent}:${line}:${command}:${file}`);
    this.nodes[index] ??= {
      file: indexIn(this.files, this.spell(file)),
      line: line || undefined,
      command: command ? indexIn(this.commands, command) : undefined,
      parent,
    };
    return index;
  }

  toJSON(): object {
    return { commands: [...this.commands.keys()], files: [...this.files.keys()], nodes: this.nodes };
  }
}
