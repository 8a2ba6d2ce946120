// The context menu of the selected entries.
import { useRef, type ReactElement } from 'react';
import { Menu, MenuItem, MenuSection, Popover } from 'react-aria-components';
import { createPortal } from 'react-dom';
import { stopWhereSet } from '../debugger/view.ts';
import { askWhy } from '../explain/why-dialog.tsx';
import { send, useIsBusy, useService } from '../service/state.ts';
import { copyText } from '../widgets/text.ts';
import { optionsOf, pasteOptions } from './clipboard.tsx';
import { canFindAgain, canReset, findAgain, removeEntries, setFavourites, type Row } from './rows.ts';

export interface Point {
  readonly left: number;
  readonly top: number;
}

interface Props {
  readonly at: Point;
  readonly rows: readonly Row[];
  readonly close: () => void;
}

function Item({
  label,
  action,
  isEnabled,
}: {
  label: string;
  action: () => unknown;
  isEnabled: boolean;
}): ReactElement {
  return (
    <MenuItem className="option" isDisabled={!isEnabled} onAction={action}>
      {label}
    </MenuItem>
  );
}

function namesOf(rows: readonly Row[]): string[] {
  return rows.map(({ name }) => name);
}

export function EntryMenu({ at, rows, close }: Props): ReactElement {
  const anchor = useRef<HTMLDivElement>(null);
  const isBusy = useIsBusy();
  const favourites = useService(({ tree }) => tree.favourites);
  const names = namesOf(rows);
  const resettable = namesOf(rows.filter(canReset));
  const findable = namesOf(rows.filter(canFindAgain));
  const hasAny = rows.length > 0;
  const isOne = rows.length === 1;
  const areFavourites = hasAny && names.every((name) => favourites.includes(name));
  const plural = rows.length > 1 ? 's' : '';
  const values = rows.map(({ value }) => value);
  return (
    <>
      {createPortal(<div ref={anchor} style={{ position: 'fixed', ...at }} />, document.body)}
      <Popover
        className="popover"
        aria-label="Entry"
        triggerRef={anchor}
        placement="bottom start"
        offset={2}
        isOpen
        onOpenChange={close}
      >
        <Menu className="options" aria-label="Entry" autoFocus="first" onClose={close}>
          <MenuSection aria-label="Clipboard">
            <Item label={`Copy as -D option${plural}`} isEnabled={hasAny} action={() => copyText(optionsOf(rows))} />
            <Item label={`Copy name${plural}`} isEnabled={hasAny} action={() => copyText(names.join('\n'))} />
            <Item label={`Copy value${plural}`} isEnabled={hasAny} action={() => copyText(values.join('\n'))} />
            <Item label="Paste -D options…" isEnabled action={pasteOptions} />
          </MenuSection>
          <MenuSection aria-label="Explain">
            <Item label="Why?" isEnabled={isOne} action={() => askWhy(names[0])} />
            <Item label="Stop where it is set" isEnabled={isOne && !isBusy} action={() => stopWhereSet(names[0]!)} />
          </MenuSection>
          <MenuSection aria-label="Change">
            <Item
              label={areFavourites ? 'Remove from favourites' : 'Add to favourites'}
              isEnabled={hasAny}
              action={() => setFavourites(names, !areFavourites)}
            />
            <Item label="Reset" isEnabled={resettable.length > 0} action={() => send('reset', { names: resettable })} />
            <Item label="Find again" isEnabled={findable.length > 0 && !isBusy} action={() => findAgain(findable)} />
            <Item label="Remove" isEnabled={hasAny} action={() => removeEntries(names)} />
          </MenuSection>
        </Menu>
      </Popover>
    </>
  );
}
