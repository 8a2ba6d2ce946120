// The page's entry point.
import './styles/tokens.css';
import './styles/base.css';
import './widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { I18nProvider } from 'react-aria-components';
import { listeners } from './service/connection.ts';
import { loadState, send } from './service/state.ts';
import { App } from './shell/app.tsx';
import { runCommand } from './shell/commands.tsx';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { followTheme } from './shell/theme.ts';

await loadState();
followTheme();
listenForShortcuts();
listeners.command = runCommand;
createRoot(document.getElementById('root')!).render(
  <I18nProvider locale="en-US">
    <App />
  </I18nProvider>,
);
// After the first frame, which the search would otherwise compete with.
requestAnimationFrame(() => setTimeout(() => void send('findTools')));
