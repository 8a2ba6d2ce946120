// The step Update: fetches the latest sources, and lists the changes in Update.xml.
import { lowerCase } from '../../host/bytes.ts';
import { nameOf } from '../../host/paths.ts';
import { UsageError } from '../../language/errors.ts';
import { isOn } from '../../language/truth.ts';
import { CMAKE_VERSION } from '../../language/versions.ts';
import { formatDocument, xmlText } from '../xml.ts';
import type { Dashboard } from './dashboard.ts';
import { GitTree, type Change } from './git.ts';

/** By the values of CTEST_UPDATE_TYPE, what a work tree of that system has at its top. */
const markers = { git: '.git', svn: '.svn', hg: '.hg', bzr: '.bzr', cvs: 'CVS', p4: '.p4config' };

interface Progress {
  command?: readonly string[];
  revision?: string;
  priorRevision?: string;
  changes: readonly Change[];
  fault?: string;
}

function systemOf(dashboard: Dashboard): string | undefined {
  const source = dashboard.setting('SourceDirectory');
  const marked = Object.entries(markers).find(([, marker]) => dashboard.host.files.exists(`${source}/${marker}`));
  const hint = lowerCase(dashboard.setting('UpdateType') || nameOf(dashboard.setting('UpdateCommand')));
  return marked?.[0] ?? Object.keys(markers).find((system) => hint.includes(system));
}

function updateWithGit(dashboard: Dashboard): Progress {
  const git = new GitTree(dashboard);
  const progress: Progress = { changes: [] };
  try {
    progress.revision = git.revision();
    if (isOn(dashboard.setting('UpdateVersionOnly'))) return progress;
    progress.priorRevision = progress.revision;
    progress.command = git.updateCommand;
    git.update();
    progress.revision = git.revision();
    progress.changes = git.changesBetween(progress.priorRevision, progress.revision);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    progress.fault = error.message;
  } finally {
    dashboard.writeLog('Update', git.log);
  }
  return progress;
}

function directoriesOf(changes: readonly Change[]): object[] {
  const directories = new Map<string, Record<string, object[]>>();
  for (const { path, kind, commit, priorRevision } of changes) {
    const Directory = xmlText(path.replace(/\/?[^/]*$/, ''));
    const files = directories.get(Directory) ?? {};
    directories.set(Directory, files);
    (files[kind] ??= []).push({
      File: xmlText(nameOf(path)),
      Directory,
      FullName: xmlText(path),
      ...Object.fromEntries(
        Object.entries(commit ?? { Revision: 'Unknown' }).map(([key, text]) => [key, xmlText(text)]),
      ),
      PriorRevision: priorRevision,
    });
  }
  return [...directories.keys()].sort().map((Name) => ({ Name, ...directories.get(Name) }));
}

function writeXml(dashboard: Dashboard, system: string | undefined, progress: Progress, startedMs: number): void {
  const elements = {
    UpdateCommand: xmlText((progress.command ?? []).map((word) => `"${word}"`).join(' ')),
    UpdateType: system?.toUpperCase() ?? 'Unknown',
    ChangeId: xmlText(dashboard.setting('ChangeId')) || undefined,
    Revision: progress.revision && xmlText(progress.revision),
    PriorRevision: progress.priorRevision,
    Directory: directoriesOf(progress.changes),
  };
  const Update = {
    '@mode': 'Client',
    '@Generator': `ctest-${CMAKE_VERSION}`,
    Site: xmlText(dashboard.site),
    BuildName: xmlText(dashboard.buildName),
    BuildStamp: xmlText(dashboard.stamp),
    ...dashboard.timed('', startedMs, elements),
    UpdateReturnStatus: xmlText(progress.fault ?? ''),
  };
  dashboard.host.files.write(`${dashboard.folder}/Update.xml`, formatDocument({ Update }));
}

/** Returns how many files were updated, or -1 after a failure. */
export function update(dashboard: Dashboard): number {
  const startedMs = dashboard.host.clock.now();
  const source = dashboard.setting('SourceDirectory');
  if (source === '') throw new UsageError('The tree has no SourceDirectory. Its project needs include(CTest).');
  const system = systemOf(dashboard);
  const stated = dashboard.setting('UpdateVersionOverride');
  let progress: Progress = { changes: [] };
  dashboard.progress(`Update ${source}\n`);
  if (stated) progress.revision = stated;
  else if (system === 'git') progress = updateWithGit(dashboard);
  else if (system) progress.fault = `Mortise updates only with Git, and not with ${system}.`;
  else if (dashboard.setting('UpdateCommand'))
    dashboard.say('   It is under no known version control, and stays as it is.\n');
  else
    progress.fault = `${source} is not the top of a Git work tree. If it lies in one, set CTEST_UPDATE_COMMAND to git.`;
  writeXml(dashboard, system, progress, startedMs);
  if (progress.fault !== undefined) {
    dashboard.say(`The sources could not be updated: ${progress.fault}\n`, 'stderr');
    return -1;
  }
  const count = progress.changes.filter(({ kind }) => kind === 'Updated').length;
  if (progress.revision) dashboard.say(`   Revision: ${progress.revision}\n   Updated files: ${count}\n`);
  return count;
}
