// A plan laid out in a folder of its own, with the script that runs it.
import type { Environment } from '../../host/environment.ts';
import { HostError } from '../../host/errors.ts';
import type { Host } from '../../host/host.ts';
import type { ProcessRequest } from '../../host/processes.ts';
import { prepareBatchFile } from '../../host/windows/batch-files.ts';
import { decodeUnlessUtf8 } from '../../host/windows/code-pages.ts';
import { calledFromBatchFile } from '../../plan/windows/cmd-lines.ts';
import { withoutIncludedHeaders } from '../cache/msvc/show-includes.ts';
import type { TrackedPlan } from '../cache/tracked-plan.ts';
import { UNNAMED_FOLDER, type CheckPlan, type Result } from './check-plan.ts';
import { visibleBytesOf } from './containment.ts';
import { scriptFor } from './job-script.ts';

/** More than the tools of a check free when they fail and remove what they had written. */
const room = new Uint8Array(512 << 10);

export interface JobOrder {
  readonly plan: CheckPlan;
  readonly environment: Environment;
  /** With this, the tools list what they read. */
  readonly tracked?: TrackedPlan | undefined;
}

export class Job {
  readonly directory: string;
  readonly startedAt: number;

  constructor(
    private readonly host: Host,
    readonly order: JobOrder,
    private readonly folderName: string,
    private readonly limitMs: number,
  ) {
    const { plan } = order;
    this.directory = this.named(plan.directory);
    this.startedAt = host.clock.now();
    try {
      for (const folder of [plan.directory, ...plan.folders]) host.files.makeDirectories(this.named(folder));
      for (const [path, content] of Object.entries(plan.files)) host.files.overwrite(this.named(path), content);
    } catch (error) {
      if (error instanceof HostError) this.remove();
      throw error;
    }
  }

  /** It exits with the code of the first step that fails. */
  request(): ProcessRequest {
    const { directory, host } = this;
    const { plan, tracked } = this.order;
    const environment = this.order.environment.copy();
    // ccache overlooks a header that has appeared, which is the very thing that a check asks about.
    environment.set('CCACHE_DISABLE', '1');
    // These compilers take options from this variable, so the request for a report needs no place among the words.
    if (this.showsIncludes) environment.set('CL', '/showIncludes');
    const common = { environment, timeoutMs: this.limitMs, stdout: 'discard', stderr: 'discard' } as const;
    if (!host.paths.windows) return { commands: [['/bin/sh', '-c', this.named(scriptFor(plan, tracked))]], ...common };
    const lines = plan.steps.map(({ command }, index) => {
      const line = calledFromBatchFile(this.named(command).replaceAll('%', '%%'));
      return `${line} >${index}.log 2>&1 || exit /b 1`;
    });
    return { ...common, ...prepareBatchFile(host, directory, 'check.bat', lines, environment) };
  }

  /** Runs another command in the folder, and waits for it. Paths in its words and its output are as in the plan. */
  ask(words: readonly string[], environment: Environment): { exitCode: number; stdout: string; stderr: string } {
    const { statuses, stdout, stderr } = this.host.processes.run({
      commands: [words.map((word) => this.named(word))],
      directory: this.directory,
      environment,
      timeoutMs: this.limitMs,
    });
    const status = statuses[0]!;
    const exitCode = status.kind === 'exited' ? status.code : -1;
    return { exitCode, stdout: this.unnamed(stdout), stderr: this.unnamed(stderr) };
  }

  /** Stands empty files in for those of its own that no step has made. */
  provide(names: readonly string[]): void {
    const { files } = this.host;
    for (const path of names.map((name) => `${this.directory}/${name}`)) if (!files.exists(path)) files.write(path, '');
  }

  /** What a step wrote about itself. Paths in it are as in the plan. */
  report(index: number, kind: 'log' | 'headers' | 'inputs'): string | undefined {
    const text = this.host.files.readIfPresent(`${this.directory}/${index}.${kind}`);
    if (text === undefined) return undefined;
    const { paths, machine } = this.host;
    return this.unnamed(paths.windows ? decodeUnlessUtf8(machine.codePages, text, 'ansi') : text);
  }

  result(exitCode: number): Result {
    const { steps, artifact } = this.order.plan;
    const logs = steps.flatMap((_, index) => this.report(index, 'log') ?? []);
    const isWanted = exitCode === 0 && artifact !== undefined;
    return {
      exitCode,
      logs: logs.map((log) => this.withoutReport(log)),
      artifact: isWanted ? this.host.files.readIfPresent(this.named(artifact)) : undefined,
    };
  }

  visibleArtifact(): string {
    return visibleBytesOf(this.host.files, this.named(this.order.plan.artifact!));
  }

  /** On a full disk a log or a report may have been cut short, with nothing to show for it. */
  hasRoom(): boolean {
    try {
      this.host.files.overwrite(`${this.directory}/room`, room);
      this.host.files.remove(`${this.directory}/room`);
      return true;
    } catch (error) {
      if (error instanceof HostError) return false;
      throw error;
    }
  }

  remove(): void {
    this.host.files.remove(this.directory, 'anything');
  }

  private get showsIncludes(): boolean {
    return !!this.order.tracked?.steps.some((step) => step.kind === 'driver' && step.command.style === 'msvc');
  }

  private withoutReport(log: string): string {
    // GNU ld adds this line only because it was asked for a report.
    return this.showsIncludes
      ? withoutIncludedHeaders(log)
      : log.replace(/^.*: link errors found, deleting executable .*\n/m, '');
  }

  private named(text: string): string {
    return text.replaceAll(UNNAMED_FOLDER, this.folderName);
  }

  private unnamed(text: string): string {
    return text.replaceAll(this.folderName, UNNAMED_FOLDER);
  }
}
