// A text field with suggestions. Any other text can be typed too.
import { Check } from 'lucide-react';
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
import type { Draft } from './draft.ts';

interface Props {
  readonly label: string;
  readonly isLabelHidden?: boolean;
  readonly draft: Draft;
  readonly suggestions: readonly string[];
  /** The suggestions follow the typing, and so open by themselves. */
  readonly isCompletion?: boolean;
  readonly placeholder?: string;
  readonly isDisabled?: boolean;
  readonly tabIndex?: number;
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

export function SuggestField({
  label,
  isLabelHidden,
  draft,
  suggestions,
  isCompletion,
  ...props
}: Props): ReactElement {
  const items = [...new Set(suggestions)].map((text) => ({ id: `:${text}`, text }));
  return (
    <ComboBox
      className="field"
      aria-label={isLabelHidden ? label : undefined}
      items={items}
      inputValue={draft.text}
      onInputChange={draft.change}
      value={!draft.isDirty && suggestions.includes(draft.text) ? `:${draft.text}` : null}
      onChange={(key) => {
        if (key === null) return;
        draft.change(String(key).slice(1));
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
      {!isLabelHidden && <Label className="label">{label}</Label>}
      <Group className="box">
        <Input
          className="code"
          placeholder={props.placeholder}
          tabIndex={props.tabIndex}
          title={draft.text}
          data-typing={draft.isDirty}
          spellCheck={false}
        />
        {props.children}
      </Group>
      {isCompletion && <OpenOnArrival arrival={suggestions.join('\n')} />}
      <Popover className="popover" offset={4} maxHeight={300}>
        <ListBox<(typeof items)[number]> className="options" aria-label="Suggestions" aria-labelledby="">
          {({ text }) => (
            <ListBoxItem className="option code" textValue={text || 'Empty'}>
              {!isCompletion && <Check className="tick" aria-hidden />}
              <span className="truncate">{text || '(empty)'}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
