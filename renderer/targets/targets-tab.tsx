// The Targets tab: the tree of targets, their graph, and the settings of the selected one.
import './targets.css';
import { Boxes, Focus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { GraphAnswer } from '../../engine/service/protocol/explanations.ts';
import { Answered, useConfiguration, useExplanation } from '../explain/asking.tsx';
import { Enlargeable, EnlargeButton } from '../explain/enlarging.tsx';
import { TargetField } from '../explain/target-field.tsx';
import { Toggle } from '../widgets/buttons.tsx';
import { SearchBox } from '../widgets/fields.tsx';
import { Graph } from './graph.tsx';
import { wholeGraph } from './shown-graph.ts';
import { TargetDetails } from './target-details.tsx';
import { TargetTree } from './tree.tsx';
import { useTargetsView } from './view.ts';

function Targets({ graph }: { graph: GraphAnswer }): ReactElement {
  const view = useTargetsView();
  const { targets } = graph;
  const target =
    targets.find(({ name }) => name === view.selected) ??
    targets.find(({ type }) => type === 'EXECUTABLE') ??
    targets[0];
  if (!target) {
    return (
      <div className="empty">
        <Boxes aria-hidden />
        This project has no targets.
      </div>
    );
  }
  return (
    <div className="targets">
      <div className="chart">
        <TargetTree targets={targets} selected={target.name} />
      </div>
      <div className="chart">
        <div className="chart-bar row">
          <TargetField
            label="Path to"
            placeholder="Another target"
            targets={targets}
            value={view.pathTo}
            onChange={(pathTo) => useTargetsView.setState({ pathTo })}
          />
          {wholeGraph(graph) && (
            <Toggle
              icon={Focus}
              label="Neighbours"
              hint="Only what the selected target links, and what links it"
              isOn={view.onlyNeighbours}
              onChange={(onlyNeighbours) => useTargetsView.setState({ onlyNeighbours, pathTo: '' })}
            />
          )}
        </div>
        <Graph graph={graph} selected={target.name} />
      </div>
      <TargetDetails name={target.name} />
    </div>
  );
}

export function TargetsTools(): ReactElement {
  const search = useTargetsView((view) => view.search);
  return (
    <>
      <SearchBox label="Find a target" value={search} onChange={(text) => useTargetsView.setState({ search: text })} />
      <EnlargeButton />
    </>
  );
}

export function TargetsTab(): ReactElement {
  const reply = useExplanation({ kind: 'graph', configuration: useConfiguration() });
  return (
    <Enlargeable>
      <div className="needs-room">
        <Answered reply={reply}>{(graph) => <Targets graph={graph} />}</Answered>
      </div>
    </Enlargeable>
  );
}
