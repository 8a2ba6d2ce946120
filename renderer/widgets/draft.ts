// Text that is being typed. It becomes the value on Enter, on leaving the field, or when the field scrolls away.
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';

export interface Draft {
  readonly text: string;
  readonly isDirty: boolean;
  readonly change: (text: string) => void;
  readonly commit: () => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

export function useDraft(value: string, onCommit: (text: string) => void): Draft {
  const [typed, setTyped] = useState<string>();
  /** A commit may follow a change before the next render. */
  const unsaved = useRef<() => void>(undefined);
  const change = (text: string | undefined): void => {
    unsaved.current = text === undefined || text === value ? undefined : () => onCommit(text);
    setTyped(text);
  };
  const commit = (): void => {
    const save = unsaved.current;
    change(undefined);
    save?.();
  };
  useEffect(() => () => unsaved.current?.(), []);
  return {
    text: typed ?? value,
    isDirty: typed !== undefined,
    change,
    commit,
    onKeyDown: ({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && change(undefined)),
  };
}
