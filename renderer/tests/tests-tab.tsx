// The Tests tab: each test's state and duration as it runs, and the output of the one that is selected.
import './tests.css';
import { FlaskConical, ListChecks, RotateCcw } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { ListBox, ListBoxItem, ListLayout, Virtualizer, type Selection } from 'react-aria-components';
import { create } from 'zustand';
import { hasFailed, type TestRow } from '../../engine/service/protocol/tests.ts';
import { TestPresetPicker } from '../build/build-options.tsx';
import { useAnswer, useIsBusy, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { SearchBox } from '../widgets/fields.tsx';
import { looks } from './looks.ts';
import { runTests } from './run-tests.ts';

const layout = { rowHeight: 26, padding: 4 };

const useView = create<{ filter: string; selection: Selection }>(() => ({ filter: '', selection: new Set() }));

useService.subscribe(({ tests }) => tests?.length === 0 && useView.setState({ selection: new Set() }));

function useRows(): { shown: readonly TestRow[]; selected: readonly TestRow[] } {
  const tests = useService((state) => state.tests);
  const { filter, selection } = useView();
  const wanted = filter.toLowerCase();
  const shown = tests.filter(({ name, labels, state }) =>
    [name, ...labels, looks[state].label].some((text) => text.toLowerCase().includes(wanted)),
  );
  return { shown, selected: shown.filter(({ number }) => selection === 'all' || selection.has(number)) };
}

export function TestCounts(): ReactElement {
  const tests = useService((state) => state.tests);
  const passed = tests.filter(({ state }) => state === 'passed').length;
  const failed = tests.filter(hasFailed).length;
  return (
    <>
      {passed > 0 && <span className="badge success">{passed} passed</span>}
      {failed > 0 && <span className="badge error">{failed} failed</span>}
    </>
  );
}

export function TestsTools(): ReactElement {
  const filter = useView((view) => view.filter);
  const { selected } = useRows();
  const isBusy = useIsBusy();
  return (
    <>
      <div className="test-filters row">
        <TestPresetPicker isLabelHidden />
        <SearchBox label="Filter tests" value={filter} onChange={(text) => useView.setState({ filter: text })} />
      </div>
      <CommandButton command="test" icon={FlaskConical} look="quiet" hint="Build, then run every test" />
      <IconButton
        icon={ListChecks}
        label="Run selected"
        isDisabled={isBusy || selected.length === 0}
        onPress={() => runTests(selected)}
      />
      <CommandButton command="testFailed" icon={RotateCcw} />
    </>
  );
}

function TestOutput({ number, name, state, remark, revision }: TestRow): ReactElement {
  const output = useAnswer('testOutput', { number, revision });
  const pane = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (output && state === 'running') pane.current?.scrollTo({ top: pane.current.scrollHeight });
  }, [output, state]);
  return (
    <section ref={pane} className="test-output" aria-label="Test output" tabIndex={0}>
      <p className="wrap">
        <strong>{name}</strong> <span className={looks[state].className}>{looks[state].label}</span>{' '}
        <span className="muted">{remark}</span>
      </p>
      <pre className="wrap">{output}</pre>
    </section>
  );
}

function TestItem({ row: { number, name, labels, state, seconds } }: { row: TestRow }): ReactElement {
  const { Icon, label, className } = looks[state];
  return (
    <ListBoxItem id={number} className="option" textValue={name}>
      <Icon className={`${className} ${state === 'running' ? 'spin' : ''}`} aria-hidden />
      <span className="truncate">{name}</span>
      <span className="grow truncate muted">{labels.join(', ')}</span>
      <span className="test-state">{label}</span>
      <span className="test-duration">{seconds !== undefined && `${seconds.toFixed(2)} s`}</span>
    </ListBoxItem>
  );
}

export function TestsTab(): ReactElement {
  const hasTests = useService(({ tests }) => tests.length > 0);
  const selection = useView((view) => view.selection);
  const { shown, selected } = useRows();
  const current = selected.at(-1) ?? shown.find(hasFailed) ?? shown.find(({ state }) => state === 'running');
  if (!hasTests) {
    return (
      <div className="empty">
        <FlaskConical aria-hidden />
        The project's tests are listed here once it is generated or built.
      </div>
    );
  }
  return (
    <div className="tests">
      <Virtualizer layout={ListLayout} layoutOptions={layout}>
        <ListBox
          className="test-list"
          aria-label="Tests"
          items={shown.map((row) => ({ id: row.number, row }))}
          selectionMode="multiple"
          selectionBehavior="replace"
          selectedKeys={selection}
          onSelectionChange={(keys) => useView.setState({ selection: keys })}
        >
          {({ row }) => <TestItem row={row} />}
        </ListBox>
      </Virtualizer>
      {current ? (
        <TestOutput key={current.number} {...current} />
      ) : (
        <div className="empty test-output">Select a test to see its output.</div>
      )}
    </div>
  );
}
