// Picks the spans to draw and to list.
import type { Span } from '../../engine/service/protocol/explanations.ts';

export type Range = Pick<Span, 'start' | 'duration'>;

/** Into how many slices the chart's width is divided. */
const RESOLUTION = 400;
const SLOWEST = 30;

/** Of the spans that share a slice of a row, one stands for all, so that the chart never has more than a few thousand. */
export function visibleSpans(spans: readonly Span[], range: Range): Span[] {
  const slice = range.duration / RESOLUTION;
  const drawnUntil: number[] = [];
  return spans.filter(({ start, duration, row }) => {
    const isOutside = start + duration < range.start || start > range.start + range.duration;
    if (isOutside || start + duration < (drawnUntil[row] ?? -Infinity)) return false;
    drawnUntil[row] = start + Math.max(duration, slice);
    return true;
  });
}

/** Where spans nest, the time of a call leaves out that of the calls inside it. */
export function slowestSpans(spans: readonly Span[], areNested: boolean): { span: Span; own: number }[] {
  const timed = spans.map((span) => ({ span, own: span.duration }));
  const open: typeof timed = [];
  for (const entry of areNested ? timed : []) {
    const parent = open[entry.span.row - 1];
    if (parent) parent.own -= entry.span.duration;
    open[entry.span.row] = entry;
  }
  return timed.sort((a, b) => b.own - a.own).slice(0, SLOWEST);
}
