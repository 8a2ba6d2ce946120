// Search, filters and actions above the cache table.
import { Diff, Eye, FolderTree, PanelRight, Plus, Redo2, Save, Share, Star, Trash2, Undo2, Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { setPreferences, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { IconButton, Toggle } from '../widgets/buttons.tsx';
import { SearchBox } from '../widgets/fields.tsx';
import { removeEntries } from './rows.ts';
import { selectedNames } from './table-keys.ts';
import type { Line } from './table-model.ts';
import { TABLE_ID } from './table.tsx';
import { SEARCH_ID, selectOnly, useView } from './view.ts';

export function CacheSearch({ lines }: { lines: readonly Line[] }): ReactElement {
  const search = useView((view) => view.search);
  return (
    <SearchBox
      id={SEARCH_ID}
      label="Search"
      placeholder="Search names, values and help"
      value={search}
      onChange={(text) => useView.setState({ search: text })}
      onKeyDown={(event) => {
        if (event.key === 'Escape') useView.setState({ search: '' });
        if (event.key !== 'ArrowDown' || !lines[0]) return;
        event.preventDefault();
        selectOnly(lines[0].id);
        document.getElementById(TABLE_ID)?.focus();
      }}
    />
  );
}

export function CacheFilters(): ReactElement {
  const onlyChanged = useView((view) => view.onlyChanged);
  const onlyFavourites = useView((view) => view.onlyFavourites);
  const { showAdvanced, grouped } = useService(({ preferences }) => preferences);
  return (
    <>
      <Toggle
        icon={Diff}
        label="Changed"
        hint="Only entries that differ from their defaults"
        isOn={onlyChanged}
        onChange={(isOn) => useView.setState({ onlyChanged: isOn })}
      />
      <Toggle
        icon={Star}
        label="Favourites"
        hint="Only entries with a star"
        isOn={onlyFavourites}
        onChange={(isOn) => useView.setState({ onlyFavourites: isOn })}
      />
      <Toggle
        icon={Wrench}
        label="Advanced"
        hint="Also the entries that are marked as advanced"
        isOn={showAdvanced}
        onChange={(isOn) => setPreferences({ showAdvanced: isOn })}
      />
      <Toggle
        icon={FolderTree}
        label="Grouped"
        hint="Group the entries by prefix"
        isOn={grouped}
        onChange={(isOn) => setPreferences({ grouped: isOn })}
      />
    </>
  );
}

export function RemoveButton({ lines }: { lines: readonly Line[] }): ReactElement {
  const names = selectedNames(
    lines,
    useView((view) => view.selected),
  );
  return (
    <IconButton
      icon={Trash2}
      label="Remove entries"
      hint="Remove the selected entries (Delete)"
      isDisabled={names.length === 0}
      onPress={() => removeEntries(names)}
    />
  );
}

export function CacheActions(): ReactElement {
  return (
    <>
      <CommandButton command="addEntry" icon={Plus} />
      <span className="divider" />
      <CommandButton command="undo" icon={Undo2} />
      <CommandButton command="redo" icon={Redo2} />
      <CommandButton command="whatIf" icon={Eye} />
      <CommandButton command="saveCache" icon={Save} hint="Save the edits without configuring" />
      <CommandButton command="showChanges" icon={Share} />
      <span className="divider" />
      <CommandButton command="showDetails" icon={PanelRight} />
    </>
  );
}
