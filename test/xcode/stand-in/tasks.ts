// Runs a build's commands, each only if it or a file that it reads has changed since it last ran.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export interface Task {
  /** The line that announces it, such as "CompileC a.o a.c". */
  title: string;
  argv: string[];
  inputs: string[];
  /** With none, it always runs. */
  outputs: string[];
  depfile?: string;
  env?: Record<string, string>;
  isForced?: boolean;
}

export const md5 = (text: string): string => createHash('md5').update(text).digest('hex');

function prerequisitesIn(depfile: string | undefined): string[] {
  if (!depfile || !fs.existsSync(depfile)) return [];
  const rule = fs.readFileSync(depfile, 'utf8').replaceAll('\\\n', ' ');
  const words = rule.slice(rule.search(/:\s/) + 1).match(/(?:\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\(.)/g, '$1').replaceAll('$$', '$'));
}

export class Runner {
  private readonly makers = new Map<string, string>();

  constructor(
    private readonly directory: string,
    private readonly records: string,
  ) {}

  run(task: Task): void {
    const { title, argv, inputs, outputs, depfile, env, isForced } = task;
    for (const output of outputs) {
      if (this.makers.has(output)) throw new Error(`Multiple commands produce '${output}'`);
      this.makers.set(output, title);
    }
    const record = `${this.records}/${md5(outputs.join())}`;
    const signature = (): string => {
      const files = [...inputs, ...outputs, ...prerequisitesIn(depfile)];
      return JSON.stringify([argv, files.map((file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs)]);
    };
    const isKnown = !isForced && outputs.length > 0 && outputs.every((file) => fs.existsSync(file));
    if (isKnown && fs.existsSync(record) && fs.readFileSync(record, 'utf8') === signature()) return;
    // Xcode's own log has the words quoted for a shell. These are for tests to read back.
    fs.writeSync(1, `\n${title}\n    ${argv[0]} ${argv.slice(1).join(' ')}\n# ${JSON.stringify(argv)}\n`);
    for (const file of [record, ...outputs]) fs.mkdirSync(path.dirname(file), { recursive: true });
    // All that a command prints goes to xcodebuild's standard output.
    const options = { cwd: this.directory, env: { ...process.env, ...env }, stdio: [0, 1, 1] };
    if (spawnSync(argv[0], argv.slice(1), options).status !== 0) throw new Error(`This command failed: ${title}`);
    if (depfile && !fs.existsSync(depfile)) throw new Error(`unable to open dependencies file (${depfile})`);
    fs.writeFileSync(record, signature());
  }
}
