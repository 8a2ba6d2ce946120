// Edits a value that is a list, one element on each line.
import { ArrowUp, Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../widgets/buttons.tsx';
import { DraftInput } from './editors.tsx';
import { setValue, type Row } from './rows.ts';

/** Semicolons that are escaped or in brackets stay in their element, so joining gives the value back. */
export function elementsOf(value: string): string[] {
  return value === '' ? [] : [...`${value};`.matchAll(/((?:\\;(?!$)|\[[^\]]*\]|[^;])*);/g)].map((match) => match[1]!);
}

export function ListEditor({ row }: { row: Row }): ReactElement {
  const elements = elementsOf(row.value);
  const replace = (start: number, count: number, ...others: string[]): void =>
    setValue(row, [...elements.slice(0, start), ...others, ...elements.slice(start + count)].join(';'));
  return (
    <div className="list-editor stack tight" role="group" aria-label="List editor">
      {elements.map((element, index) => (
        <div key={index} className="box">
          <DraftInput
            aria-label={`Element ${index + 1}`}
            title={element}
            value={element}
            onCommit={(text) => replace(index, 1, text)}
          />
          <IconButton
            icon={ArrowUp}
            label={`Move up ${index + 1}`}
            hint="Move up"
            isDisabled={index === 0}
            onPress={() => replace(index - 1, 2, element, elements[index - 1]!)}
          />
          <IconButton icon={X} label={`Remove ${index + 1}`} hint="Remove" onPress={() => replace(index, 1)} />
        </div>
      ))}
      <div className="box">
        <Plus aria-hidden />
        <DraftInput
          aria-label="New element"
          placeholder="Add an element"
          value=""
          onCommit={(text) => replace(elements.length, 0, text)}
        />
      </div>
    </div>
  );
}
