// Notices that a project changed a custom command. Make looks only at times, and an output that no earlier run made,
// such as a generated source that is checked in, counts as current if it is newer than its inputs.
import { hashOf } from '../../language/hashes.ts';
import type { CommandStep } from '../../plan/build-plan.ts';
import type { Planner } from '../../plan/planner.ts';

export function hashOfText(text: string): string {
  return hashOf('MD5', text).slice(0, 12);
}

export class ChangedRules {
  private readonly file: string;
  private readonly isFirstRun: boolean;
  /** By first output, the hash of the commands. A rule that is gone keeps its entry, since it may come back. */
  private readonly hashes: Map<string, string>;

  constructor(private readonly planner: Planner) {
    this.file = `${planner.project.binaryDirectory}/CMakeFiles/custom-rules.txt`;
    const text = planner.host.files.readIfPresent(this.file);
    const entries = [...(text ?? '').matchAll(/^(\w+) ([^\n]+)/gm)];
    this.isFirstRun = text === undefined;
    this.hashes = new Map(entries.map(([, hash, output]) => [output!, hash!]));
  }

  /**
   * Arranges for the step to run if its commands changed. Returns the file whose existence demands that, if there is
   * one. `stampFolder` is where older trees have a stamp for each of the unit's commands.
   */
  check(step: CommandStep, stampFolder: string): string | undefined {
    const { host, project } = this.planner;
    const { files, paths } = host;
    const output = step.outputs[0]!;
    const hash = hashOfText(step.commands.join('\n'));
    const marker = `${project.binaryDirectory}/CMakeFiles/changed/${hashOfText(output)}`;
    const hasChanged = this.isFirstRun
      ? this.isStaleByStamp(output, `${stampFolder}/${hash}`, stampFolder)
      : (this.hashes.get(output) ?? hash) !== hash;
    this.hashes.set(output, hash);
    if (hasChanged) {
      // CMake removes the output wherever it is. One among the sources may be all that the user has.
      const isAmongSources = paths.contains(project.binaryDirectory, project.sourceDirectory);
      const isDisposable = !isAmongSources && paths.contains(project.binaryDirectory, output);
      if (isDisposable && !files.isDirectory(output)) files.remove(output);
      else files.write(marker, '');
    }
    return files.exists(marker) ? marker : undefined;
  }

  save(): void {
    const lines = [...this.hashes].map(([output, hash]) => `${hash} ${output}\n`);
    this.planner.host.files.writeIfChanged(this.file, lines.join(''));
  }

  private isStaleByStamp(output: string, stamp: string, stampFolder: string): boolean {
    const { host, project } = this.planner;
    const { files } = host;
    // --fresh leaves the folders of subdirectories, whose stamps then say nothing of the rules here.
    const isOlderTree = files.exists(`${project.binaryDirectory}/CMakeFiles/clean.cmake`);
    if (!isOlderTree || !files.exists(stampFolder)) return false;
    return (files.stat(stamp)?.modifiedMs ?? Infinity) > (files.stat(output)?.modifiedMs ?? Infinity);
  }
}
