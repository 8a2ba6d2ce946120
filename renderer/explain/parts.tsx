// The pieces that answers are made of.
import { TriangleAlert } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Remark, Site } from '../../engine/service/protocol/explanations.ts';
import { PlaceLink, SourceLines } from '../problems/source.tsx';
import { useService } from '../service/state.ts';

/** With the project's own line, when the command is in a module or a function. */
export function SiteLink({ site }: { site: Site }): ReactElement {
  const source = useService(({ project }) => project.source);
  const caller = site.callers.find(({ file }) => file.startsWith(`${source}/`));
  return (
    <span className="muted">
      <PlaceLink place={site} />
      {caller && (
        <>
          {' from '}
          <PlaceLink place={caller} />
        </>
      )}
    </span>
  );
}

export function SiteExcerpt({ lead, site }: { lead: string; site: Site | undefined }): ReactElement | null {
  if (!site) return null;
  return (
    <div className="stack tight">
      <p className="muted">
        {lead} <SiteLink site={site} />
      </p>
      {site.lines.length > 0 && <SourceLines excerpt={{ firstLine: site.line, lines: site.lines }} line={0} />}
    </div>
  );
}

export function Warnings({ remarks }: { remarks: readonly Remark[] }): ReactElement {
  return (
    <>
      {remarks.map(({ text, site }, index) => (
        <div key={index} className="remark" role="note">
          <TriangleAlert className="warning" aria-hidden />
          <div className="stack tight grow">
            <p className="wrap">{text}</p>
            <SiteExcerpt lead="At" site={site} />
          </div>
        </div>
      ))}
    </>
  );
}

export function Value({ text }: { text: string | undefined }): ReactElement {
  return text ? <code className="wrap">{text}</code> : <i className="muted">{text === '' ? 'empty' : 'not set'}</i>;
}

interface ListProps<Item> {
  readonly title: string;
  readonly items: readonly Item[];
  readonly className?: string;
  /** How many show at first. */
  readonly first?: number;
  readonly children: (item: Item) => ReactNode;
}

/** Nothing for no items. A long list grows on request, so that no answer is too large to show. */
export function ListSection<Item>({
  title,
  items,
  className,
  first = 40,
  children,
}: ListProps<Item>): ReactElement | null {
  const [shown, setShown] = useState(first);
  if (items.length === 0) return null;
  return (
    <section className="stack tight">
      <h3>
        {title} <span className="badge">{items.length.toLocaleString('en')}</span>
      </h3>
      <ol className={className} aria-label={title}>
        {items.slice(0, shown).map((item, index) => (
          <li key={index}>{children(item)}</li>
        ))}
      </ol>
      {items.length > shown && (
        <button type="button" className="link" onClick={() => setShown(4 * shown + 40)}>
          {shown === 0 ? 'Show' : 'Show more'}
        </button>
      )}
    </section>
  );
}
