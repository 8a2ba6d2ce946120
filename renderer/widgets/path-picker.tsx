// Picks a file or a folder: with the system's dialog on the desktop, and with one of our own in a browser.
import { CornerLeftUp, File, Folder, House } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { ListBox, ListBoxItem, ListLayout, Virtualizer } from 'react-aria-components';
import type { Parameters } from '../../engine/service/protocol/requests.ts';
import { send, useAnswer, useService } from '../service/state.ts';
import { IconButton } from './buttons.tsx';
import { Dialog, showDialog } from './dialog.tsx';
import { TextField } from './fields.tsx';

type Request = Parameters<'pickPath'>;

function PathPicker({ kind, title, start, close }: Request & { close: (path?: string) => void }): ReactElement {
  const [path, setPath] = useState(start);
  const listing = useAnswer('listFolder', { path });
  const children = (listing?.children ?? []).filter(
    ({ name, isFolder }) => (isFolder || kind !== 'folder') && name[0] !== '.',
  );
  const below = (folder: string, name: string): string => `${folder.replace(/\/$/, '')}/${name}`;
  const enter = (folder: string): void => setPath(kind === 'save' ? below(folder, path.split(/[/\\]/).pop()!) : folder);
  return (
    <Dialog
      title={title}
      close={close}
      size="wide"
      submit={{ label: kind === 'save' ? 'Save' : 'Choose', action: () => close(path), isDisabled: !path }}
    >
      <div className="row">
        <IconButton icon={CornerLeftUp} label="Parent folder" onPress={() => listing && enter(listing.parent)} />
        <IconButton icon={House} label="Home folder" onPress={() => enter(useService.getState().about.home)} />
        <TextField className="field grow" aria-label="Path" value={path} onChange={setPath} autoFocus />
      </div>
      <Virtualizer layout={ListLayout} layoutOptions={{ rowHeight: 26, padding: 4 }}>
        <ListBox
          key={listing?.folder}
          className="framed folder-list"
          aria-label="Contents"
          items={children}
          renderEmptyState={() => <p className="empty">Nothing to choose in here</p>}
        >
          {({ name, isFolder }) => (
            <ListBoxItem
              id={name}
              className="option"
              textValue={name}
              onAction={() => (isFolder ? enter : setPath)(below(listing!.folder, name))}
            >
              {isFolder ? <Folder className="muted" aria-hidden /> : <File className="muted" aria-hidden />}
              <span className="truncate">{name}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Virtualizer>
    </Dialog>
  );
}

export async function pickPath(kind: Request['kind'], title: string, near: string): Promise<string | undefined> {
  const { about, project } = useService.getState();
  const request = { kind, title, start: /^(?:[A-Za-z]:)?[/\\]/.test(near) ? near : project.source || about.home };
  if (about.isDesktop) return (await send('pickPath', request)) ?? undefined;
  return showDialog<string>((close) => <PathPicker {...request} close={close} />);
}
