// The file that the debugger shows, with its breakpoints and the line of the pause.
import { FileX } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Place } from '../../engine/service/protocol/state.ts';
import { request } from '../service/connection.ts';
import { useService } from '../service/state.ts';
import type { CodeView } from './code-view.ts';
import { toggleBreakpoint, useDebugView } from './view.ts';

interface Content {
  readonly text?: string;
  readonly failure?: string;
}

/** Read again as each step starts and ends, since the user may have edited the file meanwhile. */
function useContent(file: string): Content {
  const [content, setContent] = useState<Content>({});
  const isBusy = useService(({ activity }) => activity.running !== undefined);
  useEffect(() => {
    let isCurrent = true;
    void request('readSource', { file, line: 0, isWhole: true })
      .then(({ lines }): Content => ({ text: lines.join('\n') }))
      .catch((error: Error): Content => ({ failure: error.message }))
      .then((read) => isCurrent && setContent(read));
    return () => void (isCurrent = false);
  }, [file, isBusy]);
  return content;
}

/** Give it the file as its key. */
export function SourceView({ place }: { place: Place }): ReactElement {
  const { file } = place;
  const { text, failure } = useContent(file);
  const breakpoints = useService(({ debugging }) => debugging.breakpoints);
  const frameIndex = useDebugView(({ frame }) => frame);
  const frame = useService(({ debugging }) => debugging.pause?.frames[frameIndex]);
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<CodeView>();

  useEffect(() => {
    if (text === undefined) return undefined;
    let made: CodeView | undefined;
    let isCurrent = true;
    void import('./code-view.ts').then((loaded) => {
      if (!isCurrent) return;
      made = new loaded.CodeView(parent.current!, text, (line) => toggleBreakpoint(file, line));
      setView(made);
    });
    return () => {
      isCurrent = false;
      made?.destroy();
      setView(undefined);
    };
  }, [file, text]);
  useEffect(() => {
    const lines = breakpoints.filter((breakpoint) => breakpoint.file === file).map(({ line }) => line);
    view?.mark(lines, frame?.file === file ? frame.line : undefined);
  }, [view, file, breakpoints, frame]);
  useEffect(() => {
    useDebugView.setState({ find: () => view?.find() });
    return () => useDebugView.setState({ find: undefined });
  }, [view]);
  useEffect(() => view?.reveal(place.line), [view, place]);

  return failure === undefined ? (
    <div key="code" ref={parent} className="code-view" />
  ) : (
    <div className="empty wrap">
      <FileX aria-hidden />
      {failure}
    </div>
  );
}
