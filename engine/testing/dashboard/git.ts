// Brings a Git work tree up to date for the step Update, and tells what changed.
import { strip } from '../../host/bytes.ts';
import { describeStatus, succeeded } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { splitList } from '../../language/lists.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { isOn } from '../../language/truth.ts';
import type { Dashboard } from './dashboard.ts';

/** By the names of Update.xml, and how `git log` is asked for each. */
const commitFields = {
  CheckinDate: '%ai',
  Author: '%an',
  Email: '%ae',
  Committer: '%cn',
  CommitterEmail: '%ce',
  CommitDate: '%ci',
  Log: '%B',
  Revision: '%H',
} as const;

export type Commit = Readonly<Record<keyof typeof commitFields, string>>;

export interface Change {
  readonly path: string;
  readonly kind: 'Updated' | 'Modified' | 'Conflicting';
  /** The last that touched the file. A local change has none. */
  readonly commit?: Commit;
  readonly priorRevision: string;
}

export class GitTree {
  /** Each command, with its output. */
  log = '';
  private readonly program: string;

  constructor(private readonly dashboard: Dashboard) {
    this.program = dashboard.setting('UpdateCommand') || dashboard.setting('GITCommand') || 'git';
  }

  get updateCommand(): string[] {
    const { dashboard } = this;
    const custom = splitList(dashboard.setting('GITUpdateCustom'));
    const options = splitUnixCommand(dashboard.setting('UpdateOptions') || dashboard.setting('GITUpdateOptions'));
    return custom.length > 0 ? custom : [this.program, 'fetch', ...options];
  }

  revision(): string {
    return strip(this.git('rev-parse', 'HEAD'));
  }

  /** As in ctest, this discards local changes, unless the project has a command of its own. */
  update(): void {
    const { dashboard } = this;
    this.run(this.updateCommand);
    if (!dashboard.setting('GITUpdateCustom')) this.git('reset', '--hard', this.fetchedRevision());
    const top = strip(this.git('rev-parse', '--show-toplevel'));
    if (!dashboard.host.files.isFile(`${top}/.gitmodules`)) return;
    const initialize = isOn(dashboard.setting('GITInitSubmodules')) ? ['--init'] : [];
    this.git('-C', top, 'submodule', 'sync', '--recursive');
    this.git('-C', top, 'submodule', 'update', '--recursive', ...initialize);
  }

  changesBetween(before: string, after: string): Change[] {
    const changes = new Map<string, Change>();
    // Byte 1 starts a commit, and byte 2 ends each of its fields. Then come the names of its files.
    const format = `--format=%x01${Object.values(commitFields).join('%x02')}%x02`;
    const options = ['--reverse', '--name-only', '--no-renames', '--no-show-signature', '--encoding=utf-8', '-z'];
    for (const record of this.git('log', ...options, format, `${before}..${after}`, '--')
      .split('\x01')
      .slice(1)) {
      const values = record.split('\x02');
      const commit = Object.fromEntries(Object.keys(commitFields).map((name, at) => [name, values[at]])) as Commit;
      for (const path of namesIn(values.at(-1)!.replace(/^\0?\n/, ''))) {
        const priorRevision = changes.get(path)?.commit?.Revision ?? before;
        changes.set(path, { path, kind: 'Updated', commit, priorRevision });
      }
    }
    const local = (kind: Change['kind'], ...filter: string[]): void => {
      for (const path of namesIn(this.git('diff', '--name-only', '-z', ...filter, '--')))
        changes.set(path, { path, kind, priorRevision: after });
    };
    local('Modified', 'HEAD');
    local('Conflicting', '--diff-filter=U');
    return [...changes.values()];
  }

  /** FETCH_HEAD lists every branch that came, and marks all but the one that the work tree follows. */
  private fetchedRevision(): string {
    const { host } = this.dashboard;
    const name = strip(this.git('rev-parse', '--git-path', 'FETCH_HEAD'));
    const heads = host.files.readIfPresent(host.paths.resolve(this.dashboard.setting('SourceDirectory'), name));
    const revision = /^([\da-f]+)\t\t/m.exec(heads ?? '')?.[1];
    if (!revision) throw new UsageError('The branch that is checked out follows none of the remote repository.');
    return revision;
  }

  private git(...args: string[]): string {
    return this.run([this.program, ...args]);
  }

  private run(command: readonly string[]): string {
    const { dashboard } = this;
    const result = dashboard.host.processes.run({
      commands: [command],
      directory: dashboard.setting('SourceDirectory'),
    });
    this.log += `${command.join(' ')}\n${result.stdout}${result.stderr}`;
    if (succeeded(result)) return result.stdout;
    throw new UsageError(strip(`"${command.join(' ')}" ${describeStatus(result.statuses[0]!)}.\n${result.stderr}`));
  }
}

function namesIn(listing: string): string[] {
  return listing.split('\0').filter(Boolean);
}
