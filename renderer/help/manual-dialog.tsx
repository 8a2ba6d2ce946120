// CMake's manual, from the copy that comes with the module library.
import { useState, type ReactElement } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { useAnswer } from '../service/state.ts';
import { Dialog, type Closable } from '../widgets/dialog.tsx';
import { SearchBox } from '../widgets/fields.tsx';
import { fileNameOf } from '../widgets/text.ts';
import { ManualPage } from './manual-page.tsx';

const TOPIC_LIMIT = 150;

function Page({ topic }: { topic: string }): ReactElement {
  return <ManualPage text={useAnswer('manualPage', { topic }) ?? ''} />;
}

export function ManualDialog({ close, topic = '' }: Closable & { topic?: string }): ReactElement {
  const topics = useAnswer('manualTopics') ?? [];
  const [search, setSearch] = useState(fileNameOf(topic));
  const [picked, setPicked] = useState(topic);
  const found = topics.filter((name) => name.toLowerCase().includes(search.toLowerCase())).slice(0, TOPIC_LIMIT);
  const shown = found.includes(picked) ? picked : found[0];
  return (
    <Dialog title="CMake manual" size="large" close={close}>
      <div className="manual">
        <SearchBox label="Search topics" value={search} onChange={setSearch} autoFocus />
        <ListBox
          className="list framed"
          aria-label="Topics"
          selectionMode="single"
          selectionBehavior="replace"
          disallowEmptySelection
          selectedKeys={shown ? [shown] : []}
          onSelectionChange={(keys) => setPicked(String([...keys][0]))}
        >
          {found.map((name) => (
            <ListBoxItem key={name} id={name} className="option" textValue={fileNameOf(name)}>
              <span className="grow truncate">{fileNameOf(name)}</span>
              <small>{name.split('/', 1)[0]}</small>
            </ListBoxItem>
          ))}
        </ListBox>
        <article key={shown} tabIndex={0}>
          {shown ? <Page topic={shown} /> : <p className="empty">The manual has no such topic.</p>}
        </article>
      </div>
    </Dialog>
  );
}
