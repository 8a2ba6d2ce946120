// One entry's name, marks, editor and help. These use plain elements where they can, because many are made while scrolling.
import { RotateCcw, Star } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { isNotFound } from '../../engine/service/protocol/values.ts';
import { send } from '../service/state.ts';
import { Editor } from './editors.tsx';
import { canReset, isChanged, overridesPreset, setFavourites, type Row } from './rows.ts';

const marks: readonly (readonly [text: string, tone: string, applies: (row: Row) => boolean])[] = [
  ['not found', 'error', (row) => isNotFound(row.value)],
  ['missing', 'error', (row) => row.isMissingPath],
  ['overrides preset', 'special', overridesPreset],
  ['preset', '', (row) => row.presetValue !== undefined && !overridesPreset(row)],
  ['inferred', '', (row) => row.chosenBy === 'inferred'],
  ['new', 'success', (row) => row.isNew && !row.status],
];

export function Marks({ row }: { row: Row }): ReactElement {
  return (
    <>
      {marks.map(
        ([text, tone, applies]) =>
          applies(row) && (
            <span key={text} className={`badge ${tone}`}>
              {text}
            </span>
          ),
      )}
      {row.status && <span className="badge warning">{row.status}</span>}
    </>
  );
}

interface Props {
  readonly row: Row;
  readonly isFavourite: boolean;
  readonly hasCursor: boolean;
}

export const EntryCells = memo(function EntryCells({ row, isFavourite, hasCursor }: Props): ReactElement {
  const tabIndex = hasCursor ? 0 : -1;
  const usual =
    row.presetValue === undefined
      ? isChanged(row)
        ? row.defaultValue
        : undefined
      : overridesPreset(row)
        ? row.presetValue
        : undefined;
  return (
    <>
      <div role="gridcell" className="name-cell" title={`${row.name}\n${row.help}`}>
        <button
          className="line-button star"
          aria-label="Favourite"
          aria-pressed={isFavourite}
          tabIndex={tabIndex}
          onClick={() => setFavourites([row.name], !isFavourite)}
        >
          <Star aria-hidden />
        </button>
        <span className={`name code truncate ${isChanged(row) ? 'changed' : ''}`}>{row.name}</span>
        <Marks row={row} />
      </div>
      <div role="gridcell" className="value-cell">
        {row.status === 'removed' ? (
          <span className="grow removal muted">Goes at the next save or configure</span>
        ) : (
          <Editor row={row} tabIndex={tabIndex} />
        )}
        {usual !== undefined && row.status !== 'removed' && (
          <span className="usual muted truncate" title={usual}>
            {row.presetValue === undefined ? 'default' : 'preset'}: {usual || 'empty'}
          </span>
        )}
        {canReset(row) && (
          <button
            className="line-button"
            aria-label="Reset"
            title="Reset"
            tabIndex={tabIndex}
            onClick={() => void send('reset', { names: [row.name] })}
          >
            <RotateCcw aria-hidden />
          </button>
        )}
      </div>
      <div role="gridcell" className="help-cell muted" title={row.help}>
        {row.help}
      </div>
    </>
  );
});
