// Everything about the selected entry.
import {
  BookOpen,
  List,
  MessageCircleQuestion,
  MousePointerClick,
  PackageSearch,
  RotateCcw,
  SearchCheck,
} from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { askWhy } from '../explain/why-dialog.tsx';
import { ManualDialog } from '../help/manual-dialog.tsx';
import { PlaceLink } from '../problems/source.tsx';
import { send, useIsBusy } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { showDialog } from '../widgets/dialog.tsx';
import { Marks } from './entry-cells.tsx';
import { elementsOf, ListEditor } from './list-editor.tsx';
import { canFindAgain, canReset, findAgain, type Row, type Rows } from './rows.ts';
import { routeWords } from './routes.tsx';
import { useView } from './view.ts';

function Fact({ label, children }: { label: string; children: ReactNode }): ReactElement | null {
  if (children === undefined) return null;
  return (
    <>
      <dt className="muted">{label}</dt>
      <dd className="code wrap">{children === '' ? <i className="muted">empty</i> : children}</dd>
    </>
  );
}

/** The manual has one page for all languages and all configurations. */
function topicOf(name: string): string {
  const general = name.replace(/^CMAKE_(?:C|CXX|Fortran|ASM|CUDA|OBJC|OBJCXX)_/, 'CMAKE_LANG_');
  return `variable/${general.replace(/_(?:DEBUG|RELEASE|MINSIZEREL|RELWITHDEBINFO)$/, '_CONFIG')}`;
}

function EntryDetails({ row, rows }: { row: Row; rows: Rows }): ReactElement {
  const isBusy = useIsBusy();
  const [isList, setIsList] = useState(() => elementsOf(row.value).length > 1);
  const { name, packageName } = row;
  const findPackageAgain = (): void =>
    findAgain(
      rows.names.filter((other) => rows.rowOf(other)?.packageName === packageName && canFindAgain(rows.rowOf(other)!)),
    );
  return (
    <>
      <div className="stack tight">
        <h2 className="code wrap">{name}</h2>
        <div className="row wrapping">
          <span className="badge">{row.type === 'UNINITIALIZED' ? 'untyped' : row.type}</span>
          {row.isAdvanced && <span className="badge">advanced</span>}
          <Marks row={row} />
        </div>
      </div>
      {row.help && <p className="wrap">{row.help}</p>}
      {row.isForced && <p className="muted">The project sets this with FORCE, so it may overwrite an edit.</p>}
      {row.isMissingPath && <p className="error">This path does not exist any more.</p>}
      {isList && <ListEditor row={row} />}
      <dl>
        {!isList && <Fact label="Value">{row.value}</Fact>}
        <Fact label="Default">{row.defaultValue}</Fact>
        <Fact label="Preset">{row.presetValue}</Fact>
        <Fact label="Chosen">{row.chosenBy && routeWords[row.chosenBy]}</Fact>
        <Fact label="Declared">{row.declaredAt && <PlaceLink place={row.declaredAt} />}</Fact>
      </dl>
      <div className="row wrapping">
        <Button icon={MessageCircleQuestion} onPress={() => askWhy(name)}>
          Why?
        </Button>
        {canReset(row) && (
          <Button icon={RotateCcw} onPress={() => void send('reset', { names: [name] })}>
            Reset
          </Button>
        )}
        {canFindAgain(row) && (
          <Button icon={SearchCheck} isDisabled={isBusy} onPress={() => findAgain([name])}>
            Find again
          </Button>
        )}
        {packageName && canFindAgain(row) && (
          <Button icon={PackageSearch} isDisabled={isBusy} onPress={findPackageAgain}>
            Find all of {packageName} again
          </Button>
        )}
        {!isList && row.type !== 'BOOL' && !row.choices && name !== 'CMAKE_BUILD_TYPE' && (
          <Button icon={List} onPress={() => setIsList(true)}>
            Edit as a list
          </Button>
        )}
        {name.startsWith('CMAKE_') && (
          <Button
            icon={BookOpen}
            onPress={() => void showDialog((close) => <ManualDialog close={close} topic={topicOf(name)} />)}
          >
            Manual
          </Button>
        )}
      </div>
    </>
  );
}

export function Details({ rows }: { rows: Rows }): ReactElement {
  const row = rows.rowOf(useView(({ cursor }) => cursor ?? ''));
  return (
    <section className="details stack" aria-label="Details" tabIndex={0}>
      {row ? (
        <EntryDetails key={row.name} row={row} rows={rows} />
      ) : (
        <div className="empty">
          <MousePointerClick aria-hidden />
          Select an entry to see its help, its default and where it comes from.
        </div>
      )}
    </section>
  );
}
