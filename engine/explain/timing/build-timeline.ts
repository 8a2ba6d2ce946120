// The steps of the last Ninja build, from Ninja's log.
import type { FileSystem } from '../../host/file-system.ts';
import type { Span, SpanKind } from '../answers.ts';

/** File times come from a coarser clock than Ninja's own. */
const SLACK_MS = 30;

interface Entry {
  /** Counted from the start of its own build. */
  readonly start: number;
  readonly end: number;
  /** A time of day at which the step was running. */
  readonly stamp: number;
  readonly output: string;
  readonly commandHash: string;
}

function parseLog(log: string): Entry[] {
  return Array.from(log.matchAll(/^(\d+)\t(\d+)\t(\d+)\t([^\t\n]+)\t(\w+)\r?$/gm), (match) => ({
    start: Number(match[1]),
    end: Number(match[2]),
    // In nanoseconds, or on Windows in hundreds of them, which makes fewer digits.
    stamp: Number(match[3]) / (match[3]!.length > 17 ? 1e6 : 1e4),
    output: match[4]!,
    commandHash: match[5]!,
  }));
}

/** Ninja reorders its log now and then, so a build's steps are told by when they say that their build began. */
function lastBuildOf(entries: readonly Entry[]): Entry[] {
  const newest = entries.reduce((a, b) => (b.stamp >= a.stamp ? b : a));
  const sameBuild = entries.filter(
    ({ stamp, start, end }) =>
      stamp - start + SLACK_MS >= newest.stamp - newest.end && stamp - end - SLACK_MS <= newest.stamp - newest.start,
  );
  const byOutput = new Map(sameBuild.map((entry) => [entry.output, entry]));
  // A step has a line for each of its outputs, and the first names it best.
  const byStep = new Map(
    [...byOutput.values()].reverse().map((entry) => [`${entry.commandHash} ${entry.start}`, entry]),
  );
  return [...byStep.values()].sort((a, b) => a.start - b.start);
}

function kindOf(output: string): SpanKind {
  if (/\.(?:o|obj|gch|pch)$/.test(output)) return 'compile';
  return !output.includes('CMakeFiles/') && /(?:^|\/)[^./]+$|\.(?:a|lib|so[.\d]*|dylib|dll|exe)$/.test(output)
    ? 'link'
    : 'custom';
}

export function lastBuild(files: FileSystem, buildDirectory: string): Span[] {
  const entries = parseLog(files.readIfPresent(`${buildDirectory}/.ninja_log`) ?? '').filter(
    ({ output }) => !/(\.ninja|verify_globs|verify_scripts|cmake_install\.cmake|CTestTestfile\.cmake)$/.test(output),
  );
  const laneEnds: number[] = [];
  return (entries.length > 0 ? lastBuildOf(entries) : []).map(({ start, end, output }) => {
    const free = laneEnds.findIndex((laneEnd) => laneEnd <= start);
    const row = free < 0 ? laneEnds.length : free;
    laneEnds[row] = end;
    return { name: output, kind: kindOf(output), start, duration: end - start, row };
  });
}
