// The variables, cache entries, targets and tests of a paused frame. A collection is fetched when it is opened.
import { useState, type ReactElement } from 'react';
import type { InspectedValue, Inspection } from '../../engine/service/protocol/debugging.ts';
import { useAnswer } from '../service/state.ts';
import { SearchBox } from '../widgets/fields.tsx';

/** A cache may have ten thousand entries, and the filter finds the rest. */
const MOST_SHOWN = 500;

function Pair({ name, value }: InspectedValue): ReactElement {
  return (
    <>
      <span className="variable-name">{name}</span> {value === '' ? <i className="muted">empty</i> : value}
    </>
  );
}

function Collection({ member, inspection }: { member: InspectedValue; inspection: Inspection }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary>
        <span className="variable-name">{member.name}</span> <span className="muted">{member.value}</span>
      </summary>
      {isOpen && <Members inspection={inspection} />}
    </details>
  );
}

function Members({ inspection }: { inspection: Inspection }): ReactElement {
  const members = useAnswer('inspectPause', inspection);
  return (
    <ul className="variables code">
      {members?.slice(0, MOST_SHOWN).map((member, index) => (
        <li key={`${member.name} ${member.hasMembers || index}`}>
          {member.hasMembers ? (
            <Collection member={member} inspection={{ ...inspection, path: [...inspection.path, index] }} />
          ) : (
            <Pair {...member} />
          )}
        </li>
      ))}
      {members && members.length > MOST_SHOWN && <li className="muted">Use the filter to see the others.</li>}
      {members?.length === 0 && inspection.filter && <li className="muted">Nothing has such a name.</li>}
    </ul>
  );
}

export function Variables({ pause, frame }: Pick<Inspection, 'pause' | 'frame'>): ReactElement {
  const [filter, setFilter] = useState('');
  return (
    <section className="stack tight" aria-label="Variables">
      <h3>Variables</h3>
      <SearchBox label="Filter variables" placeholder="A name, or $ENV{NAME}" value={filter} onChange={setFilter} />
      <Members inspection={{ pause, frame, path: [], filter: filter.trim() }} />
    </section>
  );
}
