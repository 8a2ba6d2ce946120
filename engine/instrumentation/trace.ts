// Snippets as events of Google's trace format.
import type { Snippet } from './data.ts';

const MICROSECONDS_PER_MS = 1000;

function titleOf({ role, source, target, command, testName }: Snippet): string {
  const subjects: Partial<Record<Snippet['role'], string>> = {
    compile: source,
    link: target,
    custom: command,
    test: testName,
  };
  return subjects[role] === undefined ? role : `${role}: ${subjects[role]}`;
}

/** Each event goes on the first track that is free at its start. */
export function traceOf(snippets: readonly Snippet[]): object[] {
  const busyUntil: number[] = [];
  return [...snippets]
    .sort((a, b) => a.timeStart - b.timeStart || b.duration - a.duration)
    .map((snippet) => {
      const { role, timeStart, duration } = snippet;
      const free = busyUntil.findIndex((end) => end <= timeStart);
      const track = free < 0 ? busyUntil.length : free;
      busyUntil[track] = timeStart + duration;
      const times = { ts: timeStart * MICROSECONDS_PER_MS, dur: duration * MICROSECONDS_PER_MS };
      return { name: titleOf(snippet), cat: role, ph: 'X', ...times, pid: 0, tid: track, args: snippet };
    });
}
