// The main screen: the entries, the selected one's help, and the keys.
import { indexOf, isChanged, namesInOrder, rowFinder, type Row } from '../../service/protocol/rows.ts';
import type { WindowState } from '../../service/protocol/state.ts';
import { isNotFound, isOn } from '../../service/protocol/values.ts';
import type { Client } from './client.ts';
import type { Field } from './field.ts';
import { clamp, withFooter } from './pages.ts';
import { fit, widthOf, type Line, type Picture, type Screen, type Span, type Style } from './screen.ts';

/** The title, the help, the message and the keys. */
const FRAME_HEIGHT = 6;
const NOTE_WIDTH = 10;

/** What is being typed: the selected entry's value, or else an answer to `label`. */
export interface Typing {
  readonly field: Field;
  readonly label?: string;
}

function styleOfValue({ type, value, choices, isMissingPath }: Row): Style {
  if (isMissingPath || isNotFound(value)) return 'error';
  if (choices) return 'choice';
  if (type === 'BOOL') return isOn(value) ? 'on' : 'off';
  return type.endsWith('PATH') ? 'path' : 'text';
}

function noteOf(row: Row): Span {
  if (row.status) return [row.status, 'warning'];
  if (row.isMissingPath) return ['missing', 'error'];
  if (row.isChosen) return ['changed', 'faint'];
  return [row.presetValue === undefined ? '' : 'preset', 'faint'];
}

function keyLines(showsAdvanced: boolean): Line[] {
  const rows = [
    ['[enter] Edit', '[d] Delete', '[r] Reset', '[a] Add', '[u] Undo  [U] Redo'],
    ['[c] Configure', '[g] Generate', '[l] Log', '[w] Why', '[/] Search'],
    ['[h] Help', '[q] Quit', '[s] Save', `[t] Advanced (${showsAdvanced ? 'on' : 'off'})`],
  ];
  return rows.map((keys) => [[keys.map((key) => key.padEnd(15)).join(''), 'plain']]);
}

export class EntryList {
  showsAdvanced = false;
  /** By name, so that it stays on its entry when others come and go. */
  private cursor: string | undefined;
  /** Where the cursor was, for when its entry has gone. */
  private lastIndex = 0;
  private known: (Pick<WindowState, 'entries' | 'edits'> & { rows: readonly Row[] }) | undefined;

  constructor(
    private readonly client: Client,
    private readonly screen: Screen,
  ) {}

  get pageSize(): number {
    return Math.max(1, this.screen.height - FRAME_HEIGHT);
  }

  /** Advanced ones too. */
  get allRows(): readonly Row[] {
    const { entries, edits } = this.client.state;
    if (this.known?.entries !== entries || this.known.edits !== edits) {
      const saved = indexOf(entries);
      const added = edits.pending.flatMap(([name, edit]) => (edit && !saved.has(name) ? [name] : []));
      const rowOf = rowFinder(saved, edits.pending);
      this.known = { entries, edits, rows: namesInOrder(saved, added).flatMap((name) => rowOf(name) ?? []) };
    }
    return this.known.rows;
  }

  get selected(): Row | undefined {
    const { rows, index } = this.locate();
    return rows[index];
  }

  select(name: string | undefined): void {
    this.cursor = name;
    if (name === undefined) this.lastIndex = 0;
  }

  move(by: number): void {
    const { rows, index } = this.locate();
    this.cursor = rows[clamp(index + by, rows.length - 1)]?.name;
  }

  /** Goes to the next name that holds `text`, round the end. Advanced entries count when no other one matches. */
  find(text: string, direction: 1 | -1): boolean {
    const matches = ({ name }: Row): boolean => name.toLowerCase().includes(text.toLowerCase());
    if (!this.allRows.some(matches)) return false;
    this.showsAdvanced ||= !this.locate().rows.some(matches);
    const { rows, index } = this.locate();
    const onwards = [...rows.slice(index + 1), ...rows.slice(0, index)];
    if (direction < 0) onwards.reverse();
    this.cursor = (onwards.find(matches) ?? rows[index]!).name;
    return true;
  }

  draw(message: Span, typing: Typing | undefined): Picture {
    const { width, height } = this.screen;
    const { rows, index } = this.locate();
    const first = index - (index % this.pageSize);
    const longestName = rows.reduce((longest, { name }) => Math.max(longest, widthOf(name)), 0);
    const nameWidth = Math.min(longestName, Math.floor(width / 2)) + 1;
    const valueColumn = nameWidth + 3;
    const body = rows
      .slice(first, first + this.pageSize)
      .map((row) => this.lineOf(row, row === rows[index], nameWidth, width - valueColumn));
    if (rows.length === 0) body.push([[this.whyEmpty(), 'plain']]);

    const row = rows[index];
    const help = row ? `${row.name}: ${row.help.replaceAll('\n', ' ')}` : '';
    const keys: Line[] = typing ? [[['[enter] Accept  [esc] Cancel', 'plain']], [], []] : keyLines(this.showsAdvanced);
    const footer: Line[] = [[[fit(help, width), 'bar']], [message], ...keys];
    const lines = withFooter([this.title(first, rows.length), ...body], footer, height);
    if (!typing) return { lines };

    const { field, label } = typing;
    const x = label === undefined ? valueColumn : widthOf(label);
    const y = label === undefined ? index - first + 1 : lines.length - keys.length - 1;
    const { text, column } = field.view(width - x);
    const lead: Line = label === undefined ? body[index - first]!.slice(0, 3) : [[label, 'strong']];
    lines[y] = [...lead, [text, 'plain']];
    return { lines, cursor: { x: x + column, y } };
  }

  /** An edit keeps an advanced entry in sight. */
  private locate(): { rows: readonly Row[]; index: number } {
    const rows = this.allRows.filter((row) => this.showsAdvanced || !row.isAdvanced || row.status);
    const found = rows.findIndex(({ name }) => name === this.cursor);
    this.lastIndex = found >= 0 ? found : clamp(this.lastIndex, rows.length - 1);
    this.cursor = rows[this.lastIndex]?.name;
    return { rows, index: this.lastIndex };
  }

  private whyEmpty(): string {
    return this.allRows.length > 0 ? ' All entries are advanced. Press t to see them.' : ' The cache is empty.';
  }

  private title(first: number, count: number): Line {
    const { project, setup } = this.client.state;
    const page = ` Page ${first / this.pageSize + 1} of ${Math.max(1, Math.ceil(count / this.pageSize))} `;
    const name = ` ${project.name}  `;
    const room = this.screen.width - widthOf(name) - page.length;
    return [
      [name, 'strong'],
      [fit(`${setup.generator}  ${project.build}`, room), 'faint'],
      [page, 'plain'],
    ];
  }

  private lineOf(row: Row, isSelected: boolean, nameWidth: number, room: number): Line {
    const [note, noteStyle] = noteOf(row);
    const nameStyle = isChanged(row) ? 'strong' : 'plain';
    return [
      [isSelected ? '>' : ' ', 'strong'],
      [fit(row.name, nameWidth - 1), isSelected ? 'bar' : nameStyle],
      [row.isNew ? ' * ' : '   ', 'plain'],
      [fit(row.value, note ? room - NOTE_WIDTH : room), row.status === 'removed' ? 'faint' : styleOfValue(row)],
      [note && ` ${note}`, noteStyle],
    ];
  }
}
