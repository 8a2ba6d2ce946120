// The middle of the window: the cache's toolbar, table and details.
import './cache.css';
import { ListChecks, Loader, SearchX } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { useIsBusy, useService } from '../service/state.ts';
import { Split } from '../widgets/split.tsx';
import { count } from '../widgets/text.ts';
import { Details } from './details.tsx';
import { useRows } from './rows.ts';
import { useLines } from './table-model.ts';
import { CacheTable } from './table.tsx';
import { CacheActions, CacheFilters, CacheSearch, RemoveButton } from './toolbar.tsx';
import { useView } from './view.ts';

/** These do not depend on the lines, and so need not render again at each letter of a search. */
const [Filters, Actions] = [memo(CacheFilters), memo(CacheActions)];

function NoEntries(): ReactElement {
  return useIsBusy() ? (
    <div className="empty">
      <Loader className="spin" aria-hidden />
      <strong>Reading the project…</strong>
    </div>
  ) : (
    <div className="empty">
      <ListChecks aria-hidden />
      <strong>The project’s options will appear here</strong>
      Press Configure to see them, or Build to go all the way with the defaults.
    </div>
  );
}

/** Why no line is shown, although the cache has entries. */
function NoneShown({ total }: { total: number }): ReactElement {
  const isFiltered = useView((view) => view.search.trim() !== '' || view.onlyChanged || view.onlyFavourites);
  if (isFiltered) {
    return (
      <div className="empty">
        <SearchX aria-hidden />
        No entry passes the search and the filters.
      </div>
    );
  }
  return (
    <div className="empty">
      <ListChecks aria-hidden />
      <strong>There are no options to show</strong>
      Advanced shows {count(total, 'hidden entry', 'hidden entries')}.
    </div>
  );
}

export function CachePane(): ReactElement {
  const rows = useRows();
  const lines = useLines(rows);
  const showDetails = useService(({ preferences }) => preferences.showDetails);
  const isConfigured = useService(({ project }) => project.isConfigured);
  const table = lines.length > 0 ? <CacheTable rows={rows} lines={lines} /> : <NoneShown total={rows.names.length} />;
  const isBlank = lines.length === 0 && (!isConfigured || rows.names.length === 0);
  return (
    <section className="pane cache-pane" aria-label="Cache">
      <div className="pane-bar row">
        <CacheSearch lines={lines} />
        <Filters />
        <div className="pane-tools row">
          <RemoveButton lines={lines} />
          <Actions />
        </div>
      </div>
      <div className="pane-content">
        {isBlank ? (
          <NoEntries />
        ) : (
          <Split
            name="details pane"
            direction="horizontal"
            secondSize={27}
            first={table}
            second={showDetails && <Details rows={rows} />}
          />
        )}
      </div>
    </section>
  );
}
