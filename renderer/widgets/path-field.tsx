// A field for a path, with completion and a Browse button.
import { FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { FolderListing } from '../../engine/service/protocol/requests.ts';
import { send } from '../service/state.ts';
import { IconButton } from './buttons.tsx';
import { useDraft } from './draft.ts';
import { pickPath } from './path-picker.tsx';
import { SuggestField } from './suggest-field.tsx';

const COMPLETION_LIMIT = 50;

interface Props {
  readonly label: string;
  readonly kind: 'folder' | 'file';
  readonly value: string;
  readonly onChange: (path: string) => void;
  readonly history?: readonly string[];
  readonly placeholder?: string;
  readonly isDisabled?: boolean;
}

function useCompletions(typed: string, kind: Props['kind']): string[] {
  const folder = /^.*[/\\]/.exec(typed)?.[0] ?? '';
  const [known, setKnown] = useState<{ folder: string; listing?: FolderListing }>();
  useEffect(() => {
    if (folder) void send('listFolder', { path: folder }).then((listing) => setKnown({ folder, listing }));
  }, [folder]);
  if (known?.folder !== folder || !known.listing?.exists) return [];
  const start = typed.slice(folder.length);
  const ignoresCase = /^[A-Za-z]:/.test(known.listing.folder);
  const comparable = (name: string): string => (ignoresCase ? name.toLowerCase() : name);
  const names = known.listing.children
    .filter(
      ({ name, isFolder }) =>
        (isFolder || kind === 'file') && comparable(name).startsWith(comparable(start)) && (start || name[0] !== '.'),
    )
    .map(({ name }) => name);
  // A whole name needs no completing, and the list would only be in the way.
  return names.map(comparable).includes(comparable(start))
    ? []
    : names.slice(0, COMPLETION_LIMIT).map((name) => folder + name);
}

export function PathField({ kind, value, onChange, ...props }: Props): ReactElement {
  const draft = useDraft(value, onChange);
  const completions = useCompletions(draft.isDirty ? draft.text : '', kind);
  const browse = async (): Promise<void> => {
    const path = await pickPath(kind, props.label, value);
    if (path) onChange(path);
  };
  return (
    <SuggestField {...props} draft={draft} suggestions={completions}>
      <IconButton
        slot={null}
        icon={FolderOpen}
        label={`Browse for ${props.label.split(' ', 1)[0]!.toLowerCase()}`}
        isDisabled={props.isDisabled}
        onPress={browse}
      />
    </SuggestField>
  );
}
