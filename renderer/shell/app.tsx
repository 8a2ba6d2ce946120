// The layout of the whole window.
import './shell.css';
import '../styles/density.css';
import { useEffect, type ReactElement } from 'react';
import { StepButtons } from '../build/step-buttons.tsx';
import { CachePane } from '../cache/cache-pane.tsx';
import { DebugPane } from '../debugger/debug-pane.tsx';
import { useDebugView } from '../debugger/view.ts';
import { DropTarget } from '../project/drop-target.tsx';
import { ProjectBar } from '../project/project-bar.tsx';
import { RecentMenu } from '../project/recent.tsx';
import { Welcome } from '../project/welcome.tsx';
import { useService } from '../service/state.ts';
import { SwitchDialog } from '../toolset/switch-dialog.tsx';
import { OpenDialogs } from '../widgets/dialog.tsx';
import { Split } from '../widgets/split.tsx';
import { AppMenu } from './app-menu.tsx';
import { BottomTabs } from './bottom-tabs.tsx';
import { Notices } from './notices.tsx';
import { StatusBar } from './status-bar.tsx';

/** Marks unsaved edits in the title. A browser's tab also asks before it closes; the desktop has its own dialog. */
function Title(): ReactElement {
  const name = useService(({ project }) => project.name);
  const hasEdits = useService(({ edits }) => edits.pending.length > 0);
  useEffect(() => {
    const ask = (event: Event): void => event.preventDefault();
    if (hasEdits && !window.mortise) addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [hasEdits]);
  useEffect(
    () => void (document.title = name ? `${hasEdits ? '• ' : ''}${name} – Mortise` : 'Mortise'),
    [name, hasEdits],
  );
  return (
    <h1>
      <RecentMenu label={name || 'Mortise'} />
    </h1>
  );
}

export function App(): ReactElement {
  const hasProject = useService(({ project }) => project.source !== '');
  const isCompact = useService(({ preferences }) => preferences.compact);
  const isDebugging = useDebugView(({ isOpen }) => isOpen);
  const isBottomLow = isCompact || isDebugging;
  const bottomPane = isBottomLow ? 'compact bottom pane' : 'bottom pane';
  const switchPlan = useService((state) => state.switchPlan);
  return (
    <div className={isCompact ? 'app compact' : 'app'}>
      <header>
        <div className="top-bar row">
          <AppMenu />
          <Title />
          <StepButtons />
        </div>
        <ProjectBar />
      </header>
      <main>
        {hasProject ? (
          <Split
            key={bottomPane}
            name={bottomPane}
            direction="vertical"
            secondSize={isBottomLow ? 24 : 36}
            first={isDebugging ? <DebugPane /> : <CachePane />}
            second={<BottomTabs />}
          />
        ) : (
          <Welcome />
        )}
      </main>
      <StatusBar />
      <Notices />
      <DropTarget />
      {switchPlan && <SwitchDialog plan={switchPlan} />}
      <OpenDialogs />
    </div>
  );
}
