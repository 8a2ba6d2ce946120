// Google's trace event format, which Perfetto and chrome://tracing read.
import type { TimedCall } from './profiler.ts';

export function formatTrace(calls: readonly TimedCall[], pid: number): string {
  const events: string[] = [];
  const open: TimedCall[] = [];
  const add = (ph: 'B' | 'E', ms: number, fields?: object): number =>
    events.push(JSON.stringify({ ...fields, ph, pid, tid: 0, ts: Math.round(ms * 1000) }));
  const closeTo = (depth: number): void => {
    while (open.length > depth) add('E', open.pop()!.end);
  };
  for (const call of calls) {
    const { key, args, file, line } = call.invocation;
    const check = call.kind === 'check' ? 'compiled' : call.kind === 'cachedCheck' ? 'remembered' : undefined;
    const functionArgs = args.map(({ text }) => text).join(' ');
    closeTo(call.depth);
    add('B', call.start, { name: key, cat: 'script', args: { functionArgs, location: `${file}:${line}`, check } });
    open.push(call);
  }
  closeTo(0);
  return `[${events.join(',\n')}]\n`;
}
