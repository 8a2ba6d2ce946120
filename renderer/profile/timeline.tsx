// A flame chart or a build's lanes, beside the slowest spans. Choosing a span zooms to it.
import { ZoomOut } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import {
  endOf,
  formatDuration,
  type Span,
  type SpanKind,
  type TimelineAnswer,
} from '../../engine/service/protocol/explanations.ts';
import { ListSection, Warnings } from '../explain/parts.tsx';
import { PlaceLink } from '../problems/source.tsx';
import { Button } from '../widgets/buttons.tsx';
import { fileNameOf } from '../widgets/text.ts';
import { slowestSpans, visibleSpans, type Range } from './spans.ts';

const ROW_HEIGHT = 21;
const TICKS = [0, 0.25, 0.5, 0.75];
/** A narrower span has no room for its name. */
const NAMED_SHARE = 0.03;

const kindWords: Readonly<Record<SpanKind, string>> = {
  script: 'script',
  search: 'search',
  process: 'process',
  check: 'check',
  cachedCheck: 'check, remembered',
  compile: 'compile',
  link: 'link',
  custom: 'other',
};

const percent = (share: number): string => `${100 * share}%`;

interface ChartProps {
  readonly spans: readonly Span[];
  readonly range: Range;
  readonly chosen: Span | undefined;
  readonly choose: (span: Span) => void;
}

function Chart({ spans, range, chosen, choose }: ChartProps): ReactElement {
  const shareOf = (time: number): number => Math.min(Math.max((time - range.start) / range.duration, 0), 1);
  return (
    <div className="spans" role="img" aria-label="Chart" tabIndex={0}>
      {TICKS.map((share) => (
        <small key={share} className="tick-mark muted" style={{ left: percent(share) }}>
          {formatDuration(range.start + share * range.duration)}
        </small>
      ))}
      {visibleSpans(spans, range).map((span, index) => {
        const left = shareOf(span.start);
        const width = shareOf(span.start + span.duration) - left;
        return (
          <div
            key={index}
            className="span truncate"
            data-kind={span.kind}
            data-chosen={span === chosen || undefined}
            title={`${span.name}\n${kindWords[span.kind]}, ${formatDuration(span.duration)}`}
            style={{ left: percent(left), width: percent(width), top: (span.row + 1) * ROW_HEIGHT }}
            onClick={() => choose(span)}
          >
            {width > NAMED_SHARE && fileNameOf(span.name)}
          </div>
        );
      })}
    </div>
  );
}

export function Timeline({ spans, warnings, areNested }: TimelineAnswer & { areNested: boolean }): ReactElement {
  const [chosen, choose] = useState<Span>();
  const total = useMemo(() => endOf(spans), [spans]);
  const slowest = useMemo(() => slowestSpans(spans, areNested), [spans, areNested]);
  const kinds = useMemo(() => [...new Set(spans.map(({ kind }) => kind))].sort(), [spans]);
  const margin = Math.max((chosen?.duration ?? 0) / 20, 0.05);
  const range = chosen
    ? { start: Math.max(chosen.start - margin, 0), duration: chosen.duration + 2 * margin }
    : { start: 0, duration: total || 1 };
  return (
    <div className="profile">
      <section className="chart" aria-label="Timeline">
        <Chart spans={spans} range={range} chosen={chosen} choose={choose} />
        <div className="chart-key row">
          <span className="grow truncate">{formatDuration(total)} in all</span>
          {kinds.map((kind) => (
            <span key={kind} className="row">
              <span className="swatch" data-kind={kind} />
              {kindWords[kind]}
            </span>
          ))}
        </div>
      </section>
      <section className="side-panel answer stack" aria-label="Times" tabIndex={0}>
        <Warnings remarks={warnings} />
        {chosen && (
          <div className="stack tight">
            <div className="row">
              <h2 className="code wrap grow">{chosen.name}</h2>
              <Button icon={ZoomOut} onPress={() => choose(undefined)}>
                Show all
              </Button>
            </div>
            <p>
              {formatDuration(chosen.duration)} <span className="badge">{kindWords[chosen.kind]}</span>
            </p>
            {chosen.explanation && <p className="wrap">{chosen.explanation}</p>}
            {chosen.frame && <PlaceLink place={chosen.frame} />}
          </div>
        )}
        <ListSection
          title={areNested ? 'Slowest, by their own time' : 'Slowest steps'}
          className="ledger"
          items={slowest}
        >
          {({ span, own }) => (
            <>
              <button type="button" className="link code truncate" title={span.name} onClick={() => choose(span)}>
                {fileNameOf(span.name)}
              </button>
              <span className="time muted">{formatDuration(own)}</span>
            </>
          )}
        </ListSection>
      </section>
    </div>
  );
}
