// A plan laid out in a folder of its own, with the script that runs it.
import type { Host } from '../../host/host.ts';
import type { ProcessRequest } from '../../host/processes.ts';
import { prepareBatchFile } from '../../host/windows/batch-files.ts';
import { decodeUnlessUtf8 } from '../../host/windows/code-pages.ts';
import { posixShell } from '../../plan/shell.ts';
import { calledFromBatchFile } from '../../plan/windows/cmd-lines.ts';
import type { DriverProfile } from '../cache/driver-profile.ts';
import { UNNAMED_FOLDER, type CheckPlan, type Result, type Step } from './check-plan.ts';

/** The driver of each step that has one, when all that the plan reads can be found out. */
export type Tracking = readonly (DriverProfile | undefined)[];

/** Options that make the linker print to the stream that its report would take. */
const talkativeLinker =
  /(?:,|-Xlinker )(?:-[vVMt]|--?(?:version|verbose|help|print|trace|stats|cref)[^\s,]*)(?:[\s,]|$)/;

const versionOption = / -Wl,-v(?= |$)/;

function trackedCommand({ command, source, links }: Step, index: number, { linkerReport }: DriverProfile): string {
  const [log, headers, inputs] = [`${index}.log`, `${index}.headers`, `${index}.inputs`];
  const listing = source === undefined ? command : `${command} -MD -MF ${headers}`;
  const reporting = `${listing} -Wl,${linkerReport === 'lookups' ? '--verbose' : '-t'} >${inputs}`;
  let line = `${listing} >${log} 2>&1`;
  // All that GNU ld prints for -v is the first line of its report.
  const showsVersion = linkerReport === 'lookups' && versionOption.test(command);
  const version = showsVersion ? ` && read -r version <${inputs} && echo "$version" >>${log}` : '';
  const isTalkative = talkativeLinker.test(showsVersion ? command.replace(versionOption, '') : command);
  if (links) line = isTalkative ? `${reporting} 2>/dev/null; ${line}` : `${reporting} 2>${log}${version}`;
  // A missing header stops the compiler before it lists the others.
  const rescue =
    source === undefined ? '' : `[ -s ${headers} ] || ${command} -w -M -MG -MF ${headers} >/dev/null 2>&1; `;
  return `${line} || { status=$?; ${rescue}exit $status; }`;
}

export class Job {
  readonly directory: string;
  readonly startedAt: number;
  /** The files that the project wrote without waiting for this job. */
  readonly writtenMeanwhile = new Set<string>();

  constructor(
    private readonly host: Host,
    readonly plan: CheckPlan,
    readonly tracking: Tracking | undefined,
    private readonly folderName: string,
  ) {
    this.directory = this.named(plan.directory);
    this.startedAt = host.clock.now();
    for (const folder of [plan.directory, ...plan.folders]) host.files.makeDirectories(this.named(folder));
    for (const [path, content] of Object.entries(plan.files)) host.files.overwrite(this.named(path), content);
  }

  /** For sh. It exits with the code of the first step that fails. */
  get script(): string {
    const lines = this.plan.steps.map((step, index) => {
      const driver = this.tracking?.[index];
      return driver ? trackedCommand(step, index, driver) : `( ${step.command} ) >${index}.log 2>&1 || exit`;
    });
    return this.named([`cd ${posixShell.quote(this.plan.directory)} || exit`, ...lines, ''].join('\n'));
  }

  request(): ProcessRequest {
    const { directory, plan, host } = this;
    if (!host.paths.windows)
      return { commands: [['/bin/sh', '-c', this.script]], stdout: 'discard', stderr: 'discard' };
    const lines = plan.steps.map(({ command }, index) => {
      const line = calledFromBatchFile(this.named(command).replaceAll('%', '%%'));
      return `${line} >${index}.log 2>&1 || exit /b 1`;
    });
    return { ...prepareBatchFile(host, directory, 'check.bat', lines), stdout: 'discard', stderr: 'discard' };
  }

  /** What a step wrote about itself. Paths in it are as in the plan. */
  report(index: number, kind: 'log' | 'headers' | 'inputs'): string | undefined {
    const text = this.host.files.readIfPresent(`${this.directory}/${index}.${kind}`);
    if (text === undefined) return undefined;
    const { paths, machine } = this.host;
    const decoded = paths.windows ? decodeUnlessUtf8(machine.codePages, text, 'ansi') : text;
    return decoded.replaceAll(this.folderName, UNNAMED_FOLDER);
  }

  result(exitCode: number): Result {
    const { steps, artifact } = this.plan;
    const logs = steps.flatMap((_, index) => this.report(index, 'log') ?? []);
    const isWanted = exitCode === 0 && artifact !== undefined;
    return {
      exitCode,
      // GNU ld adds this line only because it was asked for a report.
      logs: logs.map((log) => log.replace(/^.*: link errors found, deleting executable .*\n/m, '')),
      artifact: isWanted ? this.host.files.readIfPresent(this.named(artifact)) : undefined,
    };
  }

  remove(): void {
    this.host.files.remove(this.directory, 'anything');
  }

  private named(text: string): string {
    return text.replaceAll(UNNAMED_FOLDER, this.folderName);
  }
}
