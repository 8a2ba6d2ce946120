// Sets a page of the manual. It knows the parts of reStructuredText that the manual is mostly made of.
import type { ReactElement, ReactNode } from 'react';

const inlineMarkup = /``(.+?)``|:[\w:-]+:`!?([^`]+?)(?:\s+<[^`]*>)?`|`([^`]+?)(?:\s+<[^`]*>)?`_+|\*\*(.+?)\*\*/gs;
const remarks: Readonly<Record<string, string>> = {
  versionadded: 'Added in version',
  versionchanged: 'Changed in version',
  deprecated: 'Deprecated since version',
  note: 'Note',
  warning: 'Warning',
};

function inline(text: string): ReactNode[] {
  const parts: ReactNode[] = [];
  let end = 0;
  for (const { 0: whole, 1: literal, 2: role, 3: reference, 4: strong, index } of text.matchAll(inlineMarkup)) {
    const code = literal ?? role;
    parts.push(
      text.slice(end, index),
      code ? <code key={index}>{code}</code> : (reference ?? <b key={index}>{strong}</b>),
    );
    end = index + whole.length;
  }
  return [...parts, text.slice(end)];
}

const indentOf = (block: string): number => /^\n*( *)/.exec(block)![1]!.length;

/** Divided at blank lines, after a directive's own line, and between a term and its definition. */
function blocksOf(text: string): string[] {
  const spaced = text
    .replace(/^ *:[\w-]+:(?: .*)?\n/gm, '')
    .replace(/^( *\.\. \S+::.*)\n(?=.)/gm, '$1\n\n')
    .replace(/^(( *)[`:].*`)\n(?=\2 )/gm, '$1\n\n');
  return spaced.split(/\n\s*\n/);
}

/** Null for a block that is only markup. */
function Prose({ body, directive, argument = '' }: { body: string; directive?: string; argument?: string }): ReactNode {
  const [, heading] = /^(.+)\n([-=^"*~#])\2{2,}$/.exec(body) ?? [];
  if (heading) return <h3>{inline(heading)}</h3>;
  if (directive && /^(?:command|variable|option|genex)$/.test(directive)) return <h3>{argument}</h3>;
  if (directive && Object.hasOwn(remarks, directive))
    return (
      <p className="muted">
        {remarks[directive]} {inline(argument)}
      </p>
    );
  if (/^(?:\.\. |::$)/.test(body)) return null;
  return <p>{inline(body.replace(/::$/, ':').replace(/\n(?![*-] ) */g, ' '))}</p>;
}

export function ManualPage({ text }: { text: string }): ReactElement {
  const elements: ReactElement[] = [];
  /** Blocks that are indented further than this are code. */
  let codeBeyond = Infinity;
  let followsSignature = false;
  for (const [key, block] of blocksOf(text).entries()) {
    const indent = indentOf(block);
    const body = block.replace(new RegExp(`^ {0,${indent}}`, 'gm'), '').trim();
    const isCode = followsSignature || indent > codeBeyond;
    const [, directive, argument] = /^\.\. ([\w:-]+):: *(.*)/s.exec(body) ?? [];
    const opensCode = directive ? /^(?:code-block|parsed-literal)$/.test(directive) : body.endsWith('::');
    if (!isCode) codeBeyond = opensCode ? indent : Infinity;
    followsSignature = directive === 'signature' && !argument;
    const code = isCode ? body : directive === 'signature' ? argument : undefined;
    elements.push(
      <div key={key} style={{ marginLeft: `${Math.min(indent, 12)}ch` }}>
        {code ? <pre className="wrap">{code}</pre> : <Prose body={body} directive={directive} argument={argument} />}
      </div>,
    );
  }
  return <>{elements}</>;
}
