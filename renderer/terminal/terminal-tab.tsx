// The Terminal tab and its tools. The emulator is loaded when there is first something to show.
import './terminal.css';
import { ChevronDown, ChevronUp, Copy, Download, Eraser } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { send, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { SearchBox } from '../widgets/fields.tsx';
import { FIND_ID, screen } from './log-actions.ts';

export function TerminalTab(): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const isInUse = useService(({ log, activity }) => log.end > 0 || activity.running !== undefined);
  useEffect(() => {
    if (isInUse) void screen().then(({ attach }) => parent.current && attach(parent.current));
  }, [isInUse]);
  // A debugger waits for commands, so the keyboard goes to it.
  const isDebugging = useService(({ activity }) => activity.running?.step === 'debug');
  useEffect(() => {
    if (isDebugging) void screen().then(({ focus }) => focus());
  }, [isDebugging]);
  if (!isInUse) return <p className="empty">The output of each step appears here.</p>;
  return (
    <div
      ref={parent}
      className={`terminal-pane ${isDebugging ? 'needs-room' : ''}`}
      role="log"
      aria-live="off"
      aria-label="Log"
    />
  );
}

export function TerminalTools(): ReactElement {
  const [text, setText] = useState('');
  const [isAbsent, setIsAbsent] = useState(false);
  const find = async (wanted: string, direction: 'again' | 'next' | 'previous'): Promise<void> => {
    setText(wanted);
    if (useService.getState().log.end > 0) setIsAbsent(!(await screen()).find(wanted, direction) && wanted !== '');
  };
  return (
    <>
      {isAbsent && <span className="badge warning">no match</span>}
      <SearchBox
        id={FIND_ID}
        label="Find in log"
        value={text}
        onChange={(wanted) => void find(wanted, 'again')}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && void find(text, shiftKey ? 'previous' : 'next')}
      >
        <IconButton
          icon={ChevronUp}
          label="Previous match"
          isDisabled={!text}
          onPress={() => void find(text, 'previous')}
        />
        <IconButton icon={ChevronDown} label="Next match" isDisabled={!text} onPress={() => void find(text, 'next')} />
      </SearchBox>
      <CommandButton command="copyLog" icon={Copy} hint="Copy the selection, or the whole log" />
      <CommandButton command="saveLog" icon={Download} />
      <IconButton icon={Eraser} label="Clear log" onPress={() => void send('clearLog')} />
    </>
  );
}
