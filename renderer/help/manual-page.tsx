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

const indentOf = (block: string): number => /^ */.exec(block)![0].length;

export function ManualPage({ text }: { text: string }): ReactElement {
  const elements: ReactElement[] = [];
  /** Blocks that are indented further than this are code. */
  let codeBeyond = Infinity;
  for (const [key, block] of text
    .replace(/^(\s*\.\. \S+::.*)\n(?=.)/gm, '$1\n\n')
    .split(/\n\s*\n/)
    .entries()) {
    const indent = indentOf(block.replace(/^\n+/, ''));
    const body = block.replace(new RegExp(`^ {0,${indent}}`, 'gm'), '').trim();
    const style = { marginLeft: `${Math.min(indent, 12)}ch` };
    if (indent > codeBeyond) {
      if (!/^:\w+:/.test(body))
        elements.push(
          <pre key={key} className="wrap" style={style}>
            {body}
          </pre>,
        );
      continue;
    }
    const [, directive, argument] = /^\.\. ([\w:-]+):: *(.*)/s.exec(body) ?? [];
    const [, heading] = /^(.+)\n([-=^"*~#])\2{2,}$/.exec(body) ?? [];
    const opensCode = directive ? /^(?:code-block|parsed-literal)$/.test(directive) : body.endsWith('::');
    codeBeyond = opensCode ? indent : Infinity;
    if (heading) elements.push(<h3 key={key}>{inline(heading)}</h3>);
    else if (directive && directive in remarks)
      elements.push(
        <p key={key} className="muted" style={style}>
          {remarks[directive]} {inline(argument!)}
        </p>,
      );
    else if (directive && /^(?:command|variable|option|genex)$/.test(directive))
      elements.push(<h3 key={key}>{argument}</h3>);
    else if (!/^(?:\.\. |:\w+:(?!`)|::$)/.test(body))
      elements.push(
        <p key={key} style={style}>
          {inline(
            body
              .replace(/::$/, ':')
              .replace(/\n(?! |[*-] )/g, ' ')
              .replace(/\n +/g, ' '),
          )}
        </p>,
      );
  }
  return <>{elements}</>;
}
