// A text field with completions that follow the typing.
import { History } from 'lucide-react';
import { useContext, useEffect, useEffectEvent, type ReactElement, type ReactNode } from 'react';
import {
  ComboBox,
  ComboBoxStateContext,
  Group,
  Input,
  Label,
  ListBox,
  ListBoxItem,
  Popover,
} from 'react-aria-components';
import { Button } from './buttons.tsx';
import type { Draft } from './draft.ts';

interface Props {
  readonly label: string;
  readonly draft: Draft;
  readonly suggestions: readonly string[];
  /** Earlier values. A button and the down arrow list them, while nothing is being typed. */
  readonly history?: readonly string[];
  readonly placeholder?: string;
  readonly isDisabled?: boolean;
  /** Buttons inside the field. */
  readonly children?: ReactNode;
}

/** Completions arrive after the keystroke that asked for them, which is too late for the widget to open itself. */
function OpenOnArrival({ arrival }: { arrival: string }): null {
  const state = useContext(ComboBoxStateContext);
  const follow = useEffectEvent((hasAny: boolean) => {
    if (hasAny && state?.isFocused) state.open(null, 'manual');
    else state?.setOpen(false);
  });
  useEffect(() => follow(arrival !== ''), [arrival]);
  return null;
}

export function SuggestField({ label, draft, suggestions, history = [], ...props }: Props): ReactElement {
  const items = (draft.isDirty || history.length === 0 ? suggestions : history).map((text) => ({ id: text, text }));
  return (
    <ComboBox
      className="field"
      items={items}
      inputValue={draft.text}
      onInputChange={draft.change}
      value={null}
      onChange={(key) => {
        if (key === null) return;
        draft.change(String(key));
        draft.commit();
      }}
      onBlur={draft.commit}
      onKeyDown={(event) => {
        draft.onKeyDown(event);
        event.continuePropagation();
      }}
      allowsCustomValue
      allowsEmptyCollection={items.length > 0}
      menuTrigger="manual"
      isDisabled={props.isDisabled}
    >
      <Label className="label">{label}</Label>
      <Group className="box">
        <Input
          className="code"
          placeholder={props.placeholder}
          title={draft.text}
          data-typing={draft.isDirty}
          spellCheck={false}
        />
        {history.length > 0 && !draft.isDirty && (
          <Button icon={History} look="quiet" aria-label={`Recent ${label.toLowerCase()}s`} aria-labelledby="" />
        )}
        {props.children}
      </Group>
      <OpenOnArrival arrival={suggestions.join('\n')} />
      <Popover className="popover" offset={4} maxHeight={300}>
        <ListBox<(typeof items)[number]> className="options" aria-label="Suggestions" aria-labelledby="">
          {({ text }) => (
            <ListBoxItem className="option code" textValue={text}>
              <span className="truncate">{text}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
