// An editor for each type of entry. Each is named after its entry.
import { Check, ChevronDown, FolderOpen } from 'lucide-react';
import { useId, useRef, useState, type ComponentProps, type ReactElement } from 'react';
import { ListBox, ListBoxItem, Popover } from 'react-aria-components';
import { isNotFound, isOff, isOn } from '../../engine/service/protocol/values.ts';
import { useDraft } from '../widgets/draft.ts';
import { pickPath } from '../widgets/path-picker.tsx';
import { setValue, type Row } from './rows.ts';

export const usualBuildTypes = ['Debug', 'Release', 'RelWithDebInfo', 'MinSizeRel'];

interface Props {
  readonly row: Row;
  readonly tabIndex: number;
}

/** A value such as AUTO is neither on nor off, and stays as it is until the user clicks. */
function BoolEditor({ row, tabIndex }: Props): ReactElement {
  const isNeither = !isOn(row.value) && !isOff(row.value);
  return (
    <div className="grow bool-editor">
      <label className="check">
        <input
          type="checkbox"
          aria-label={row.name}
          tabIndex={tabIndex}
          checked={isOn(row.value)}
          ref={(box) => void (box && (box.indeterminate = isNeither))}
          onChange={(event) => setValue(row, event.target.checked ? 'ON' : 'OFF')}
        />
        <span className="code truncate">{row.value}</span>
      </label>
    </div>
  );
}

function ChoiceList({
  row,
  choices,
  id,
  close,
}: {
  row: Row;
  choices: readonly string[];
  id: string;
  close: () => void;
}): ReactElement {
  return (
    <ListBox
      id={id}
      className="options"
      aria-label="Choices"
      selectionMode="single"
      escapeKeyBehavior="none"
      autoFocus
      selectedKeys={[`:${row.value}`]}
      onSelectionChange={(keys) => {
        for (const key of keys) setValue(row, String(key).slice(1));
        close();
      }}
    >
      {[...new Set(choices)].map((choice) => (
        <ListBoxItem key={choice} id={`:${choice}`} className="option code" textValue={choice || 'Empty'}>
          <Check className="tick" aria-hidden />
          <span className="truncate">{choice || '(empty)'}</span>
        </ListBoxItem>
      ))}
    </ListBox>
  );
}

/** A whole combo box in each line would make scrolling slow, so the list exists only while it is open. */
function ChoiceEditor({ row, tabIndex, choices }: Props & { choices: readonly string[] }): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const listId = useId();
  return (
    <div ref={box} className="box grow" onKeyDown={({ key }) => key === 'ArrowDown' && setIsOpen(true)}>
      <DraftInput
        role="combobox"
        aria-label={row.name}
        aria-expanded={isOpen}
        aria-controls={isOpen ? listId : undefined}
        placeholder="Choose or type"
        tabIndex={tabIndex}
        value={row.value}
        onCommit={(value) => setValue(row, value)}
      />
      <button className="line-button" aria-label="Choices" tabIndex={-1} onClick={() => setIsOpen(true)}>
        <ChevronDown aria-hidden />
      </button>
      {isOpen && (
        <Popover
          className="popover choices"
          aria-label="Choices"
          triggerRef={box}
          placement="bottom start"
          offset={4}
          isOpen
          onOpenChange={setIsOpen}
        >
          <ChoiceList row={row} choices={choices} id={listId} close={() => setIsOpen(false)} />
        </Popover>
      )}
    </div>
  );
}

export function DraftInput({
  value,
  onCommit,
  ...props
}: ComponentProps<'input'> & { value: string; onCommit: (text: string) => void }): ReactElement {
  const draft = useDraft(value, onCommit);
  return (
    <input
      className="code"
      spellCheck={false}
      {...props}
      value={draft.text}
      data-typing={draft.isDirty}
      onChange={(event) => draft.change(event.target.value)}
      onBlur={draft.commit}
      onKeyDown={draft.onKeyDown}
    />
  );
}

function TextEditor({ row, tabIndex }: Props): ReactElement {
  const browse = async (): Promise<void> => {
    const path = await pickPath(row.type === 'PATH' ? 'folder' : 'file', row.name, row.value);
    if (path) setValue(row, path);
  };
  return (
    <div className={`box grow ${row.isMissingPath || isNotFound(row.value) ? 'error' : ''}`}>
      <DraftInput
        aria-label={row.name}
        tabIndex={tabIndex}
        value={row.value}
        onCommit={(value) => setValue(row, value)}
      />
      {(row.type === 'PATH' || row.type === 'FILEPATH') && (
        <button className="line-button" aria-label="Browse" title="Browse" tabIndex={tabIndex} onClick={browse}>
          <FolderOpen aria-hidden />
        </button>
      )}
    </div>
  );
}

export function Editor(props: Props): ReactElement {
  const { name, type, choices = name === 'CMAKE_BUILD_TYPE' ? usualBuildTypes : undefined } = props.row;
  if (choices) return <ChoiceEditor {...props} choices={choices} />;
  return type === 'BOOL' ? <BoolEditor {...props} /> : <TextEditor {...props} />;
}
