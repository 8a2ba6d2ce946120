// Picks a target by typing its name, among however many there are.
import type { ReactElement } from 'react';
import type { TargetNode } from '../../engine/service/protocol/explanations.ts';
import { useDraft } from '../widgets/draft.ts';
import { SuggestField } from '../widgets/suggest-field.tsx';

const MOST_SUGGESTIONS = 30;

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly targets: readonly TargetNode[];
  readonly value: string;
  readonly onChange: (name: string) => void;
}

export function TargetField({ targets, value, onChange, ...props }: Props): ReactElement {
  const draft = useDraft(value, onChange);
  const typed = draft.text.toLowerCase();
  const names = targets.map(({ name }) => name).filter((name) => draft.isDirty && name.toLowerCase().includes(typed));
  return <SuggestField {...props} draft={draft} suggestions={names.slice(0, MOST_SUGGESTIONS)} />;
}
