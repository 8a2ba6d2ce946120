// The step Coverage: has gcov read the counts that the tests left, and adds them up for each line of the project.
import { readLabels } from '../../generators/labels.ts';
import { directoryOf, nameOf } from '../../host/paths.ts';
import { describeStatus, succeeded } from '../../host/processes.ts';
import { UsageError } from '../../language/errors.ts';
import { splitUnixCommand } from '../../language/shell-words.ts';
import { xmlText } from '../xml.ts';
import { labelsElement, type Dashboard } from './dashboard.ts';

const FILES_IN_EACH_LOG = 100;
/** The count of a line that has no code. */
const NO_CODE = -1;

/** By the path of a source, how often each line ran. The first line has the index 0. */
type Counts = Map<string, Map<number, number>>;

interface CoveredFile {
  readonly attributes: { readonly '@Name': string; readonly '@FullPath': string };
  readonly labels?: readonly string[];
  readonly lines: readonly { readonly text: string; readonly count: number }[];
}

function dataFilesBelow(dashboard: Dashboard, folder: string): string[] {
  return dashboard.host.files.list(folder).flatMap(({ name, kind }) => {
    if (kind === 'directory') return dataFilesBelow(dashboard, `${folder}/${name}`);
    return name.endsWith('.gcda') ? [`${folder}/${name}`] : [];
  });
}

/** A line of gcov's report is "COUNT:NUMBER:TEXT". The count is "-" without code, and "#####" or "=====" for never. */
function addReport({ host, tree }: Dashboard, counts: Counts, report: string): void {
  const [, source] = /^ *-: *0:Source:(.*?)\r?$/m.exec(report) ?? [];
  if (source === undefined) return;
  const path = host.paths.resolve(tree.directory, source);
  const ofFile = counts.get(path) ?? new Map<number, number>();
  counts.set(path, ofFile);
  // After a template's lines, gcov lists them again for each instance.
  const seen = new Set<string>();
  for (const [, count, number] of report.matchAll(/^ *(\d+|#+|=+)\*?: *([1-9]\d*):/gm)) {
    if (seen.has(number!)) continue;
    seen.add(number!);
    const index = Number(number) - 1;
    ofFile.set(index, (ofFile.get(index) ?? 0) + (Number(count) || 0));
  }
}

/** Returns whether gcov could read every file. */
function gather(dashboard: Dashboard, dataFiles: readonly string[], counts: Counts): boolean {
  const { files, processes, environment } = dashboard.host;
  const program = dashboard.setting('CoverageCommand');
  if (program === '' || program.endsWith('-NOTFOUND'))
    throw new UsageError('Set CTEST_COVERAGE_COMMAND to the path of gcov.');
  const flags = splitUnixCommand(dashboard.setting('CoverageExtraFlags'));
  const directory = `${dashboard.tree.directory}/Testing/CoverageInfo`;
  const untranslated = environment.copy();
  untranslated.set('LC_ALL', 'C');
  files.makeDirectories(directory);
  let log = '';
  let isWhole = true;
  for (const file of dataFiles) {
    const command = [program, ...flags, '-o', directoryOf(file), file];
    const result = processes.run({ commands: [command], directory, environment: untranslated });
    log += `${command.join(' ')}\n${result.stdout}${result.stderr}`;
    if (!succeeded(result)) {
      isWhole = false;
      dashboard.say(`For ${file}, ${program} ${describeStatus(result.statuses[0]!)}.\n${result.stderr}`, 'stderr');
    }
    for (const [, name] of result.stdout.matchAll(/[Cc]reating [`'](.*)'/g)) {
      addReport(dashboard, counts, files.readIfPresent(`${directory}/${name}`) ?? '');
    }
  }
  dashboard.writeLog('Coverage', log);
  return isWhole;
}

/** Undefined for a file that is not the project's, or that it has excluded. */
function coveredFile(dashboard: Dashboard, path: string, counts: ReadonlyMap<number, number>): CoveredFile | undefined {
  const { paths, files } = dashboard.host;
  const trees = [dashboard.tree.directory, dashboard.setting('SourceDirectory')].filter(Boolean);
  const tree = trees.find((each) => paths.contains(each, path));
  const content = files.readIfPresent(path);
  if (!tree || content === undefined || dashboard.matchesCustom('CTEST_CUSTOM_COVERAGE_EXCLUDE', path))
    return undefined;
  let isExcluded = false;
  const lines = content
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((text, index) => {
      if (text.includes('LCOV_EXCL_START')) isExcluded = true;
      const count = isExcluded || text.includes('LCOV_EXCL_LINE') ? NO_CODE : (counts.get(index) ?? NO_CODE);
      if (text.includes('LCOV_EXCL_STOP')) isExcluded = false;
      return { text, count };
    });
  return {
    attributes: { '@Name': xmlText(nameOf(path)), '@FullPath': xmlText(`./${paths.relative(tree, path)}`) },
    lines,
  };
}

function tally(lines: CoveredFile['lines']): { tested: number; untested: number; percent: string } {
  const tested = lines.filter(({ count }) => count > 0).length;
  const untested = lines.filter(({ count }) => count === 0).length;
  return { tested, untested, percent: ((100 * tested) / (tested + untested || 1)).toFixed(2) };
}

/** By the path of each source, its labels and those of the targets that have it. */
function labelsOfSources({ host, tree }: Dashboard): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const target of Object.values(readLabels(host.files, tree.directory))) {
    for (const [path, own = []] of Object.entries(target!.sources))
      found.set(path, [...(found.get(path) ?? []), ...target!.labels, ...own]);
  }
  return found;
}

function summaryOf({ attributes, lines, labels = [] }: CoveredFile): object {
  const { tested, untested, percent } = tally(lines);
  return {
    ...attributes,
    '@Covered': String(tested + untested > 0),
    LOCTested: tested,
    LOCUnTested: untested,
    PercentCoverage: percent,
    // CDash's measure, which is lenient with short files.
    CoverageMetric: ((tested + 10) / (tested + untested + 10)).toFixed(2),
    Labels: labelsElement(labels),
  };
}

function writeLogs(dashboard: Dashboard, covered: readonly CoveredFile[], startedMs: number): void {
  const { files } = dashboard.host;
  for (const { name } of files.list(dashboard.folder)) {
    if (name.startsWith('CoverageLog-')) files.remove(`${dashboard.folder}/${name}`);
  }
  for (let first = 0; first < covered.length; first += FILES_IN_EACH_LOG) {
    const File = covered.slice(first, first + FILES_IN_EACH_LOG).map(({ attributes, lines }) => {
      const Line = lines.map(({ text, count }, index) => ({
        '@Number': index,
        '@Count': count,
        '#text': xmlText(text),
      }));
      return { ...attributes, Report: { Line } };
    });
    const CoverageLog = { ...dashboard.timed('', startedMs, { File }), ElapsedMinutes: undefined };
    dashboard.write(`CoverageLog-${first / FILES_IN_EACH_LOG}`, { CoverageLog });
  }
}

/** Returns whether it succeeded. A tree that was not built for coverage is no failure. `wanted` labels limit the files. */
export function measureCoverage(dashboard: Dashboard, wanted: readonly string[] = []): boolean {
  const startedMs = dashboard.host.clock.now();
  dashboard.progress('Performing coverage\n');
  if (dashboard.tree.variables.CTEST_EXTRA_COVERAGE_GLOB) {
    dashboard.say('Mortise ignores CTEST_EXTRA_COVERAGE_GLOB: only files that ran are counted.\n', 'stderr');
  }
  const dataFiles = dataFilesBelow(dashboard, dashboard.tree.directory);
  if (dataFiles.length === 0) {
    if (!dashboard.isQuiet)
      dashboard.say('There are no .gcda files. Compile and link with --coverage, and run the tests first.\n', 'stderr');
    return true;
  }
  const counts: Counts = new Map();
  const isWhole = gather(dashboard, dataFiles, counts);
  const labelsOf = labelsOfSources(dashboard);
  const covered = [...counts.keys()].sort().flatMap((path) => {
    const labels = labelsOf.get(path) ?? [];
    const isWanted = wanted.length === 0 || labels.some((label) => wanted.includes(label));
    const file = isWanted ? coveredFile(dashboard, path, counts.get(path)!) : undefined;
    return file ? { ...file, labels } : [];
  });
  const { tested, untested, percent } = tally(covered.flatMap(({ lines }) => lines));
  const totals = { LOCTested: tested, LOCUntested: untested, LOC: tested + untested, PercentCoverage: percent };
  dashboard.write('Coverage', {
    Coverage: dashboard.timed('', startedMs, { File: covered.map(summaryOf), ...totals }),
  });
  writeLogs(dashboard, covered, startedMs);
  // CI services take the figure from these lines.
  dashboard.say(
    `\tCovered LOC:         ${tested}\n\tNot covered LOC:     ${untested}\n` +
      `\tTotal LOC:           ${tested + untested}\n\tPercentage Coverage: ${percent}%\n`,
  );
  return isWhole;
}
