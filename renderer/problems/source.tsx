// Shows a place in a file: as a link, as a few lines, or in a dialog with the way to an editor.
import './problems.css';
import { Copy, ExternalLink } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Excerpt, Place } from '../../engine/service/protocol/state.ts';
import { send } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { Dialog, showDialog } from '../widgets/dialog.tsx';
import { copyText, shortPlace } from '../widgets/text.ts';

const centre = (line: HTMLElement | null): void => line?.scrollIntoView({ block: 'center' });

export function SourceLines({
  excerpt,
  line,
  isWhole,
}: {
  excerpt: Excerpt;
  line: number;
  isWhole?: boolean;
}): ReactElement {
  return (
    <div className="source framed code" role="group" aria-label="Source lines" tabIndex={0}>
      {excerpt.lines.map((text, index) => {
        const number = excerpt.firstLine + index;
        return (
          <div
            key={number}
            data-line={number}
            aria-current={number === line || undefined}
            ref={isWhole && number === line ? centre : undefined}
          >
            {text}
          </div>
        );
      })}
    </div>
  );
}

export async function showSource({ file: named, line, column }: Place): Promise<void> {
  const source = await send('readSource', { file: named, line });
  if (!source) return;
  const place = { file: source.file, line, column };
  const actions = (
    <>
      <Button icon={Copy} onPress={() => copyText(line ? `${place.file}:${line}` : place.file)}>
        Copy path
      </Button>
      {window.mortise && (
        <Button icon={ExternalLink} look="primary" onPress={() => void send('openInEditor', place)}>
          Open in editor
        </Button>
      )}
    </>
  );
  await showDialog((close) => (
    <Dialog title={shortPlace(place)} size="large" close={close} actions={actions}>
      <SourceLines excerpt={source} line={line} isWhole />
    </Dialog>
  ));
}

export function PlaceLink({ place }: { place: Place }): ReactElement {
  return (
    <button type="button" className="link code" title={place.file} onClick={() => void showSource(place)}>
      {shortPlace(place)}
    </button>
  );
}
