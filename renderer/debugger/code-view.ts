// A CMake file in CodeMirror, to read and to set breakpoints in. Only the debugger loads this.
import { openSearchPanel, search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState, RangeSet, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
  type BlockInfo,
} from '@codemirror/view';
import { cmakeLanguage } from './cmake-language.ts';

class BreakpointMarker extends GutterMarker {
  override elementClass = 'has-breakpoint';
}

const breakpointMarker = new BreakpointMarker();
const pausedLine = Decoration.line({ class: 'paused-line', attributes: { 'aria-current': 'step' } });

export class CodeView {
  private readonly view: EditorView;
  private readonly marks = new Compartment();

  constructor(parent: HTMLElement, text: string, onToggle: (line: number) => void) {
    const toggleAt = (view: EditorView, position: number): boolean => {
      onToggle(view.state.doc.lineAt(position).number);
      return true;
    };
    const extensions: Extension[] = [
      EditorState.readOnly.of(true),
      // A lone carriage return ends no line for CMake.
      EditorState.lineSeparator.of('\n'),
      EditorView.contentAttributes.of({ 'aria-label': 'CMake code', tabindex: '0' }),
      lineNumbers({ domEventHandlers: { mousedown: (view, line: BlockInfo) => toggleAt(view, line.from) } }),
      keymap.of([{ key: 'Enter', run: (view) => toggleAt(view, view.state.selection.main.head) }]),
      search({ top: true, literal: true }),
      keymap.of(searchKeymap),
      cmakeLanguage,
      this.marks.of([]),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  mark(breakpoints: readonly number[], current: number | undefined): void {
    const markers = this.startsOf(breakpoints).map((start) => breakpointMarker.range(start));
    const lines = this.startsOf(current ? [current] : []).map((start) => pausedLine.range(start));
    const marks = [gutterLineClass.of(RangeSet.of(markers, true)), EditorView.decorations.of(Decoration.set(lines))];
    this.view.dispatch({ effects: this.marks.reconfigure(marks) });
  }

  /** Scrolls only if the line is out of sight or at the edge, so that stepping does not shake the text. */
  reveal(line: number): void {
    const { view } = this;
    const [anchor] = this.startsOf([line]);
    if (anchor === undefined) return;
    const { top, height } = view.lineBlockAt(anchor);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const isInSight = top >= scrollTop && top + 2 * height <= scrollTop + clientHeight;
    view.dispatch({
      selection: { anchor },
      effects: isInSight ? [] : EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
  }

  find(): void {
    openSearchPanel(this.view);
  }

  destroy(): void {
    this.view.destroy();
  }

  /** The file may have become shorter since a breakpoint was set. */
  private startsOf(lines: readonly number[]): number[] {
    const { doc } = this.view.state;
    return lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
  }
}
