// A choice of one among several, each of which can explain itself.
import { Check, ChevronsUpDown, Search } from 'lucide-react';
import { useId, useState, type ReactElement } from 'react';
import {
  Autocomplete,
  Button,
  Header,
  Input,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
  SearchField,
  Select,
  Text,
} from 'react-aria-components';

export interface Choice {
  readonly id: string;
  readonly label: string;
  readonly description?: string;
  /** The heading that it stands under. */
  readonly group?: string;
  readonly isDisabled?: boolean;
}

interface Props {
  readonly label: string;
  readonly isLabelHidden?: boolean;
  readonly choices: readonly Choice[];
  readonly value: string;
  readonly onChange: (id: string) => void;
  readonly isDisabled?: boolean;
  /** For a long list. It names the field in which typing narrows the list. */
  readonly searchLabel?: string;
  readonly buttonId?: string;
}

/** A list that can be searched draws no more than this. */
const SHOWN_LIMIT = 100;

/** The widget takes an empty key for no selection, and we have choices whose id is empty. */
const keyOf = (id: string): string => `:${id}`;

/** Those with every word in their label. The label that was typed in full comes first, and the order is otherwise kept. */
function matching(choices: readonly Choice[], search: string): Choice[] {
  const wanted = search.toLowerCase().trim();
  const words = wanted.split(/\s+/);
  const found = choices.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const isExact = ({ label }: Choice): number => Number(label.toLowerCase() === wanted);
  return found.sort((a, b) => isExact(b) - isExact(a));
}

function itemOf(choice: Choice): ReactElement {
  return (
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
  );
}

function ChoiceList({ label, choices }: Pick<Props, 'label' | 'choices'>): ReactElement {
  const groups = [...new Set(choices.map(({ group }) => group))];
  const itemsOf = (group?: string): ReactElement[] => choices.filter((choice) => choice.group === group).map(itemOf);
  return (
    <ListBox className="options" aria-label={`${label} choices`}>
      {groups.flatMap((group) =>
        group === undefined ? (
          itemsOf()
        ) : (
          <ListBoxSection key={group}>
            <Header className="label">{group}</Header>
            {itemsOf(group)}
          </ListBoxSection>
        ),
      )}
    </ListBox>
  );
}

export function Picker(props: Props): ReactElement {
  const { label, isLabelHidden, choices, value, onChange, isDisabled, searchLabel, buttonId } = props;
  const labelId = useId();
  const [search, setSearch] = useState('');
  const shown = choices.find(({ id }) => id === value)?.label ?? value;
  const found = searchLabel ? matching(choices, search) : choices;
  return (
    <Select
      className="field"
      aria-labelledby={labelId}
      value={keyOf(value)}
      onChange={(key) => key !== null && key !== keyOf(value) && onChange(String(key).slice(1))}
      onOpenChange={() => setSearch('')}
      isDisabled={isDisabled}
    >
      <span id={labelId} className="label" hidden={isLabelHidden}>
        {label}
      </span>
      <Button
        id={buttonId}
        className="box"
        aria-labelledby={labelId}
        render={(button) => <button {...button} role="combobox" />}
      >
        <span className="grow truncate" title={shown}>
          {shown}
        </span>
        <ChevronsUpDown aria-hidden />
      </Button>
      {searchLabel ? (
        <Popover className="popover searched" offset={4}>
          <Autocomplete inputValue={search} onInputChange={setSearch}>
            <SearchField className="box" aria-label={searchLabel} autoFocus>
              <Search aria-hidden />
              <Input placeholder={searchLabel} spellCheck={false} />
            </SearchField>
            <ChoiceList label={label} choices={found.slice(0, SHOWN_LIMIT)} />
          </Autocomplete>
          {found.length === 0 && <p>Nothing matches.</p>}
          {found.length > SHOWN_LIMIT && <p>Type to find {found.length - SHOWN_LIMIT} more.</p>}
        </Popover>
      ) : (
        <Popover className="popover" offset={4}>
          <ChoiceList label={label} choices={choices} />
        </Popover>
      )}
    </Select>
  );
}
