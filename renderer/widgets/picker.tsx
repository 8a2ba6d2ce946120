// A choice of one among several, each of which can explain itself.
import { Check, ChevronsUpDown } from 'lucide-react';
import { useId, type ReactElement } from 'react';
import { Button, ListBox, ListBoxItem, Popover, Select, Text } from 'react-aria-components';

export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  readonly isDisabled?: boolean;
}

interface Props {
  readonly label: string;
  readonly isLabelHidden?: boolean;
  readonly choices: readonly Choice[];
  readonly value: string;
  readonly onChange: (id: string) => void;
  readonly isDisabled?: boolean;
}

/** The widget takes an empty key for no selection, and we have choices whose id is empty. */
const keyOf = (id: string): string => `:${id}`;

export function Picker({ label, isLabelHidden, choices, value, onChange, isDisabled }: Props): ReactElement {
  const labelId = useId();
  const shown = choices.find(({ id }) => id === value)?.label ?? value;
  return (
    <Select
      className="field"
      aria-labelledby={labelId}
      value={keyOf(value)}
      onChange={(key) => key !== null && key !== keyOf(value) && onChange(String(key).slice(1))}
      isDisabled={isDisabled}
    >
      <span id={labelId} className="label" hidden={isLabelHidden}>
        {label}
      </span>
      <Button className="box" aria-labelledby={labelId} render={(props) => <button {...props} role="combobox" />}>
        <span className="grow truncate" title={shown}>
          {shown}
        </span>
        <ChevronsUpDown aria-hidden />
      </Button>
      <Popover className="popover" offset={4}>
        <ListBox className="options" aria-label={`${label} choices`}>
          {choices.map((choice) => (
            <ListBoxItem
              key={choice.id}
              id={keyOf(choice.id)}
              className="option"
              textValue={choice.label}
              isDisabled={choice.isDisabled}
            >
              <Check className="tick" aria-hidden />
              <div className="grow">
                <Text slot="label">{choice.label}</Text>
                {choice.description && (
                  <Text slot="description" elementType="small">
                    {choice.description}
                  </Text>
                )}
              </div>
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </Select>
  );
}
