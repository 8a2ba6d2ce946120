// Colours CMake code. CodeMirror's own mode knows no bracket comments, with which every standard module starts.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface State {
  /** How many parentheses are open. */
  depth: number;
  isInQuotes: boolean;
  /** The bracket comment or bracket argument that is open. */
  bracket?: { readonly end: string; readonly token: string };
}

const reference = /^\$(?:ENV|CACHE)?\{[^{}"]*\}/;

function inBracket(stream: StringStream, state: State): string {
  const { end, token } = state.bracket!;
  if (stream.skipTo(end)) {
    stream.match(end);
    state.bracket = undefined;
  } else stream.skipToEnd();
  return token;
}

function token(stream: StringStream, state: State): string | null {
  if (state.bracket) return inBracket(stream, state);
  if (stream.match(reference)) return 'variableName';
  if (stream.eat('"')) {
    state.isInQuotes = !state.isInQuotes;
    return 'string';
  }
  if (state.isInQuotes) {
    stream.match(/^(?:\\.?|\$|[^"\\$]+)/);
    return 'string';
  }
  const opening = stream.match(/^(#?)\[(=*)\[/) as RegExpMatchArray | null;
  if (opening) {
    state.bracket = { end: `]${opening[2]}]`, token: opening[1] ? 'comment' : 'string' };
    return inBracket(stream, state);
  }
  if (stream.match(/^#.*/)) return 'comment';
  if (state.depth === 0 && stream.match(/^\w+/)) return 'keyword';
  if (stream.eat('(')) state.depth++;
  else if (stream.eat(')')) state.depth = Math.max(0, state.depth - 1);
  else if (!stream.match(/^(?:\\.|[^\s()#"$\\])+/)) stream.next();
  return null;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--success)' },
  { tag: tags.variableName, color: 'var(--special)' },
  { tag: tags.comment, color: 'var(--text-muted)' },
]);

export const cmakeLanguage = [
  StreamLanguage.define<State>({ name: 'cmake', token, startState: () => ({ depth: 0, isInQuotes: false }) }),
  syntaxHighlighting(colours),
];
