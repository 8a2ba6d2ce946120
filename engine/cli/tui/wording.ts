// The longer texts of the terminal editor.
import type { Row } from '../../service/protocol/rows.ts';
import type { SwitchPlan, WindowState } from '../../service/protocol/state.ts';

const keys = `Moving
  Down, j, Ctrl+N / Up, k, Ctrl+P    The next entry, the previous one
  PgDn, Ctrl+D / PgUp, Ctrl+U        The next page, the previous one
  Home / End                         The first entry, the last one
  /  n  N                            Search the names; next, previous match
  t                                  Show or hide the advanced entries

Changing
  Enter, Space    Turn on or off, take the next choice, or type a value
  Left, Right     The previous choice, the next one
  i               Type a value, whatever the entry's type
  a  d  r         Add an entry, delete one, reset one to its default
  u  U            Undo, redo; across configures too

Typing
  Ctrl+B, Ctrl+F  Back, forward     Ctrl+A, Ctrl+E  To the start, the end
  Ctrl+D          Delete            Ctrl+U, Ctrl+K  Cut to the start, the end
  Enter           Accept            Esc             Cancel

Steps
  c    Save the edits and configure. New entries come first, marked with *
  g    Configure, write the build files and leave. Ctrl+C stops either
  s    Save the edits without configuring
  l    Show the output of the last step
  w    Say why the entry has its value, and what it changes
  q    Leave, without saving or generating`;

function describeEntry({ name, type, value, help, defaultValue, presetValue, choices, declaredAt }: Row): string[] {
  const facts = {
    Value: value,
    Default: defaultValue,
    Preset: presetValue,
    Choices: choices?.join(', '),
    Declared: declaredAt && `${declaredAt.file}:${declaredAt.line}`,
  };
  const known = Object.entries(facts).filter(([, fact]) => fact !== undefined);
  return [
    `${name} (${type})`,
    ...help.split('\n'),
    ...known.map(([label, fact]) => `  ${label.padEnd(10)}${fact}`),
    '',
  ];
}

export function helpText(row: Row | undefined): string[] {
  return [...(row ? describeEntry(row) : []), ...keys.split('\n')];
}

export function describeSwitch({ setup, kept, caveat }: SwitchPlan): string[] {
  const wanted = [setup.generator, setup.platform, setup.toolset].filter(Boolean).join(', ');
  const pairs = (entries: readonly (readonly string[])[]): string[] => entries.map((pair) => `  ${pair.join('=')}`);
  return [
    `Another generator or compiler needs a fresh start. The tree will use ${wanted}.`,
    ...pairs(Object.entries(setup.variables)),
    '',
    kept.length > 0 ? 'These choices carry over, and all else is detected again:' : 'All entries are detected again.',
    ...pairs(kept.map(({ name, value }) => [name, value])),
    ...(caveat ? ['', caveat] : []),
  ];
}

export function unsavedEdits({ edits }: WindowState): string {
  const { length } = edits.pending;
  return length === 1 ? '1 unsaved edit' : `${length} unsaved edits`;
}

export function nextStep(state: WindowState): string {
  const { project, edits, entries } = state;
  if (edits.pending.length > 0) return `${unsavedEdits(state)}. Next: c to configure, or g to generate and leave.`;
  if (entries.length === 0) return "Next: c to configure, and see the project's options.";
  if (project.nextStep === 'build') return 'The build files are up to date.';
  return 'Next: g to generate and leave.';
}
