// The dependency graph. A click selects a target, and with Shift shows the path to it.
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { GraphAnswer, LinkKind } from '../../engine/service/protocol/explanations.ts';
import type { Layout } from './layout.ts';
import { neighbourhood, pathGraph, wholeGraph, type ShownGraph } from './shown-graph.ts';
import { TargetIcon } from './target-icon.tsx';
import { selectTarget, useTargetsView } from './view.ts';

const linkKinds: readonly LinkKind[] = ['public', 'private', 'interface', 'order'];

const reveal = (node: HTMLElement | null): void => node?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

function useLayout(shown: ShownGraph): Layout | undefined {
  const [layout, setLayout] = useState<Layout>();
  useEffect(() => void import('./layout.ts').then(({ layOut }) => setLayout(layOut(shown))), [shown]);
  return layout;
}

function Edges({ layout, selected }: { layout: Layout; selected: string }): ReactElement {
  return (
    <svg width={layout.width} height={layout.height} role="img" aria-label="Links">
      {linkKinds.map((kind) => (
        <marker
          key={kind}
          id={`${kind}-arrow`}
          className={kind}
          markerUnits="userSpaceOnUse"
          markerWidth={8}
          markerHeight={8}
          refX={8}
          refY={4}
          orient="auto"
        >
          <polygon points="0,0.5 8,4 0,7.5" />
        </marker>
      ))}
      {layout.edges.map(({ from, to, kind, path }) => (
        <path
          key={`${from} ${to}`}
          d={path}
          className={`edge ${kind}`}
          data-near={from === selected || to === selected}
          markerEnd={`url(#${kind}-arrow)`}
        >
          <title>{`${from} → ${to} (${kind})`}</title>
        </path>
      ))}
    </svg>
  );
}

export function Graph({ graph, selected }: { graph: GraphAnswer; selected: string }): ReactElement {
  const pathTo = useTargetsView((view) => view.pathTo);
  const onlyNeighbours = useTargetsView((view) => view.onlyNeighbours);
  const byName = useMemo(() => new Map(graph.targets.map((target) => [target.name, target])), [graph]);
  const whole = useMemo(() => wholeGraph(graph), [graph]);
  const shown = useMemo(() => {
    if (pathTo !== '' && pathTo !== selected) return pathGraph(graph, selected, pathTo);
    return whole && !onlyNeighbours ? whole : neighbourhood(graph, selected);
  }, [graph, whole, selected, pathTo, onlyNeighbours]);
  const layout = useLayout(shown);
  return (
    <section className="chart" aria-label="Dependency graph">
      <div className="graph">
        {layout && (
          <div style={{ width: layout.width, height: layout.height }}>
            <Edges layout={layout} selected={selected} />
            {layout.nodes.map(({ name, ...box }) => (
              <button
                key={name}
                type="button"
                className="node row code"
                style={box}
                aria-pressed={name === selected}
                ref={name === selected ? reveal : undefined}
                onClick={({ shiftKey }) => (shiftKey ? useTargetsView.setState({ pathTo: name }) : selectTarget(name))}
              >
                {byName.has(name) && <TargetIcon target={byName.get(name)!} />}
                {name}
              </button>
            ))}
          </div>
        )}
      </div>
      <div className="chart-key row">
        <span className="grow truncate" role="status" title={shown.caption}>
          {shown.caption}
        </span>
        {linkKinds.map((kind) => (
          <span key={kind} className="row">
            <svg width={18} height={4} aria-hidden>
              <path d="M0,2H18" className={`edge ${kind}`} />
            </svg>
            {kind}
          </span>
        ))}
      </div>
    </section>
  );
}
