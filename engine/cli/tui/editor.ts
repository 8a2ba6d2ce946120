// What each key of the terminal editor does. Every change is a request to the service, as it is in the window.
import { quoteForSh } from '../../host/sh-quoting.ts';
import { readPastedOptions } from '../../service/protocol/pasted-options.ts';
import { entriesOf, inOrderOfEditing, type Row } from '../../service/protocol/rows.ts';
import { isOn } from '../../service/protocol/values.ts';
import { reasonFor, Refusal } from '../../service/refusal.ts';
import type { Client } from './client.ts';
import { EntryList, type Typing } from './entry-list.ts';
import { Field } from './field.ts';
import type { Key } from './keyboard.ts';
import { moveOf, Page } from './pages.ts';
import type { Picture, Screen, Span } from './screen.ts';
import { describeSwitch, helpText, nextStep, unsavedEdits } from './wording.ts';

export interface Ending {
  readonly code: number;
  /** For the ordinary screen, once it is back. */
  readonly farewell: string;
}

const CLOSING_KEYS = ['e', 'q', 'escape', 'enter', 'ctrl+c'];
const PAGE_KEYS = '[e] Back to the entries   [up] [down] Scroll';
const signalCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export class Editor {
  private readonly list: EntryList;
  /** What covers the list, if anything does. */
  private cover: (() => Picture) | undefined;
  private typing: Typing | undefined;
  /** Until the next key. */
  private message: Span | undefined;
  private searched = '';
  private ending: Ending | undefined;

  private readonly actions: Readonly<Record<Key, () => unknown>> = {
    enter: () => this.withRow((row) => this.change(row)),
    ' ': () => this.withRow((row) => this.change(row)),
    i: () => this.withRow((row) => this.typeValue(row)),
    left: () => this.withRow((row) => this.choose(row, -1)),
    right: () => this.withRow((row) => this.choose(row, 1)),
    a: () => this.add(),
    d: () => this.withRow(({ name }) => this.client.request('edit', { changes: [[name, null]] })),
    r: () => this.withRow(({ name }) => this.client.request('reset', { names: [name] })),
    u: () => this.travel('undo'),
    U: () => this.travel('redo'),
    'ctrl+r': () => this.travel('redo'),
    t: () => (this.list.showsAdvanced = !this.list.showsAdvanced),
    '/': () => this.search(),
    n: () => this.findNext(1),
    N: () => this.findNext(-1),
    c: () => this.configure(() => this.client.request('run', { step: 'configure' })),
    g: () => this.generate(),
    s: () => this.client.request('saveCache', undefined),
    l: () => this.showLog('The output of the last step'),
    w: () => this.withRow((row) => this.explain(row)),
    h: () => this.read(new Page('Help', helpText(this.list.selected), PAGE_KEYS)),
    q: () => this.quit(0),
    'ctrl+c': () => this.quit(signalCodes.SIGINT),
    'ctrl+z': () => this.screen.suspend(),
    'ctrl+l': () => this.screen.forget(),
  };

  constructor(
    private readonly client: Client,
    private readonly screen: Screen,
  ) {
    this.list = new EntryList(client, screen);
  }

  async run(): Promise<Ending> {
    const redraw = (): void => this.draw();
    const stopListening = this.client.onChange(redraw);
    process.stdout.on('resize', redraw);
    const signalled = new Promise<Ending>((resolve) => {
      for (const [signal, code] of Object.entries(signalCodes)) process.once(signal, () => resolve(this.quit(code)));
    });
    try {
      return await Promise.race([this.takeKeys(), signalled]);
    } finally {
      stopListening();
      process.stdout.off('resize', redraw);
    }
  }

  private async takeKeys(): Promise<Ending> {
    while (!this.ending) {
      try {
        if (this.client.state.switchPlan) await this.askAboutSwitch();
        else if (this.client.state.project.mistake?.mayBeMeant) await this.askAboutFolders();
        else await this.press(await this.nextKey());
      } catch (error) {
        this.message = [reasonFor(error), 'error'];
      }
    }
    return this.ending;
  }

  private async press(key: Key): Promise<void> {
    const [notice] = this.client.state.notices;
    if (notice && !this.message) await this.client.request('dismissNotice', { id: notice.id });
    this.message = undefined;
    const move = moveOf(key, this.list.pageSize);
    if (move === undefined) await this.actions[key]?.();
    else this.list.move(move);
  }

  private draw(): void {
    if (this.ending) return;
    this.screen.draw(this.cover?.() ?? this.list.draw(this.message ?? this.status(), this.typing));
  }

  private status(): Span {
    const { state } = this.client;
    const warning = state.notices[0]?.text ?? state.project.obstacle ?? state.presets.problem?.message;
    return warning === undefined ? [nextStep(state), 'faint'] : [warning.replaceAll('\n', ' '), 'warning'];
  }

  private nextKey(): Promise<Key> {
    this.draw();
    return this.screen.keyboard.next();
  }

  /** Shows a page until one of `closingKeys` is pressed, and returns that. */
  private async read(page: Page, closingKeys: readonly Key[] = CLOSING_KEYS): Promise<Key> {
    this.cover = () => page.draw(this.screen);
    let key = await this.nextKey();
    while (!closingKeys.includes(key)) {
      page.press(key, this.screen);
      key = await this.nextKey();
    }
    this.cover = undefined;
    return key;
  }

  private async confirm(question: string, text: readonly string[]): Promise<boolean> {
    return (await this.read(new Page(question, text, '[y] Yes   [n] No'), ['y', 'n', 'q', 'escape', 'ctrl+c'])) === 'y';
  }

  /** Undefined when the user cancels. */
  private async type(text: string, label?: string): Promise<string | undefined> {
    const field = new Field(text);
    this.typing = { field, label };
    let key = await this.nextKey();
    while (!['enter', 'escape', 'ctrl+c'].includes(key)) {
      field.press(key);
      key = await this.nextKey();
    }
    this.typing = undefined;
    return key === 'enter' ? field.text : undefined;
  }

  /** Shows `cover` until `work` ends. Ctrl+C sends the request that stops it. */
  private async waitFor<Result>(
    work: Promise<Result>,
    stop: 'stop' | 'stopExplaining',
    cover: () => Picture,
  ): Promise<Result> {
    const { keyboard } = this.screen;
    keyboard.onInterrupt = () => void this.client.request(stop, undefined);
    this.cover = cover;
    this.draw();
    try {
      return await work;
    } finally {
      keyboard.onInterrupt = undefined;
      this.cover = undefined;
    }
  }

  private withRow(action: (row: Row) => Promise<unknown>): Promise<unknown> | undefined {
    const row = this.list.selected;
    return row && action(row);
  }

  private setValue({ name, type, help }: Row, value: string): Promise<void> {
    return this.client.request('edit', { changes: [[name, { value, type, help }]] });
  }

  private change(row: Row): Promise<void> {
    if (row.choices?.length) return this.choose(row, 1);
    if (row.type === 'BOOL') return this.setValue(row, isOn(row.value) ? 'OFF' : 'ON');
    return this.typeValue(row);
  }

  private async choose(row: Row, direction: 1 | -1): Promise<void> {
    const choices = [...new Set(row.choices)];
    if (choices.length === 0) return;
    if (direction < 0) choices.reverse();
    await this.setValue(row, choices[choices.indexOf(row.value) + 1] ?? choices[0]!);
  }

  private async typeValue(row: Row): Promise<void> {
    const value = await this.type(row.value);
    if (value !== undefined && value !== row.value) await this.setValue(row, value);
  }

  private async add(): Promise<void> {
    const text = await this.type('', 'NAME[:TYPE]=VALUE, or -D options: ');
    if (!text) return;
    // One assignment is taken as it is, with its spaces and quotes.
    const options = /^\w[^\s=]*=/.test(text) ? quoteForSh(`-D${text}`) : text;
    const { assignments, leftOut, error } = readPastedOptions(options);
    if (error || assignments.length === 0) throw new Refusal(error ?? `"${text}" sets no entry.`);
    const rowOf = (wanted: string): Row | undefined => this.list.allRows.find(({ name }) => name === wanted);
    for (const changes of inOrderOfEditing(entriesOf(assignments, rowOf)))
      await this.client.request('edit', { changes });
    this.list.select(assignments[0]!.name);
    if (leftOut.length > 0) this.message = [`Left out: ${leftOut.join(' ')}`, 'warning'];
  }

  private async travel(direction: 'undo' | 'redo'): Promise<void> {
    const { canUndo, canRedo } = this.client.state.edits;
    if (!(direction === 'undo' ? canUndo : canRedo)) throw new Refusal(`There is nothing to ${direction}.`);
    const stateOf = ({ value, status }: Row): string => `${status === 'removed'} ${value}`;
    const before = new Map(this.list.allRows.map((row) => [row.name, stateOf(row)]));
    await this.client.request(direction, undefined);
    // What has changed may be on another page.
    const changed = this.list.allRows.find((row) => before.get(row.name) !== stateOf(row));
    if (changed) this.list.select(changed.name);
  }

  private async search(): Promise<void> {
    const text = await this.type('', 'Search: ');
    if (text === undefined) return;
    this.searched = text || this.searched;
    this.findNext(1);
  }

  private findNext(direction: 1 | -1): void {
    if (this.searched && !this.list.find(this.searched, direction))
      throw new Refusal(`No entry has "${this.searched}" in its name.`);
  }

  private drawProgress(): Picture {
    const { step, fraction } = this.client.state.activity.running ?? {};
    const percentage = fraction ? ` ${Math.round(fraction * 100)}%` : '';
    const title = `${step === 'generate' ? 'Generating' : 'Configuring'}${percentage}`;
    const page = new Page(title, this.client.log.slice(-this.screen.height), '[ctrl+c] Stop');
    page.top = Infinity;
    return page.draw(this.screen);
  }

  /** Returns whether the step succeeded. Its output stays in sight if it has errors or warnings. */
  private async runStep(start: () => Promise<void>): Promise<boolean> {
    await this.waitFor(start(), 'stop', () => this.drawProgress());
    await this.client.readLog();
    const { activity, problems } = this.client.state;
    const result = activity.outcome?.result;
    if (result === 'stopped') this.message = ['Stopped.', 'warning'];
    else if (result === 'failed') {
      await this.showLog('There were errors');
      this.message = ['The last step failed. Press l to see why.', 'error'];
    } else if (problems.length > 0) await this.showLog('There were warnings');
    return result === 'done';
  }

  private async configure(start: () => Promise<void>): Promise<void> {
    await this.runStep(start);
    if (this.client.state.entries.some(({ isNew }) => isNew)) this.list.select(undefined);
  }

  private async generate(): Promise<void> {
    if (!(await this.runStep(() => this.client.request('run', { step: 'generate' })))) return;
    this.ending = { code: 0, farewell: `-- Build files have been written to: ${this.client.state.project.build}\n` };
  }

  private async showLog(title: string): Promise<void> {
    const page = new Page(title, this.client.log, PAGE_KEYS);
    page.showFirstProblem(this.screen);
    await this.read(page);
  }

  private async explain({ name }: Row): Promise<void> {
    const waiting = new Page(`Why ${name}?`, ['Running the project dry...'], '[ctrl+c] Stop');
    const answer = await this.waitFor(this.client.why(name), 'stopExplaining', () => waiting.draw(this.screen));
    await this.read(new Page(`Why ${name}?`, answer.split('\n'), PAGE_KEYS));
  }

  private async askAboutSwitch(): Promise<void> {
    const plan = this.client.state.switchPlan!;
    const isWanted = await this.confirm('Start afresh, and configure?', describeSwitch(plan));
    // The choices in another program's tree may have become known while the question was shown.
    const keep = (this.client.state.switchPlan ?? plan).kept.map(({ name }) => name);
    if (!isWanted) return this.client.request('cancelSwitch', undefined);
    try {
      await this.configure(() => this.client.request('confirmSwitch', { keep }));
    } finally {
      await this.client.request('cancelSwitch', undefined);
    }
  }

  private async askAboutFolders(): Promise<void> {
    const { text } = this.client.state.project.mistake!;
    if (await this.confirm('Use these folders anyway?', [text])) await this.client.request('acceptFolders', undefined);
    else this.ending = { code: 1, farewell: `${text}\n` };
  }

  private quit(code: number): Ending {
    const { state } = this.client;
    this.ending = { code, farewell: state.edits.pending.length > 0 ? `Left with ${unsavedEdits(state)}.\n` : '' };
    return this.ending;
  }
}
