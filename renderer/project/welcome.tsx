// What the window shows when no project is open.
import { FolderCode, FolderCog, Sparkles, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import type { CommandId } from '../../engine/service/protocol/commands.ts';
import { runCommand } from '../shell/commands.tsx';

const starts: readonly (readonly [CommandId, LucideIcon, title: string, description: string])[] = [
  ['openSource', FolderCode, 'Open a project', 'Any folder that has a CMakeLists.txt.'],
  ['openBuild', FolderCog, 'Open an existing tree', 'One that CMake or Mortise made, with its settings.'],
  ['openExample', Sparkles, 'Try the example', 'A small C program with a few options to change.'],
];

export function Welcome(): ReactElement {
  return (
    <div className="welcome">
      <img src="icon.svg" alt="" width={64} height={64} />
      <h2>Welcome to Mortise</h2>
      <p className="muted">Configure, build and run CMake projects.</p>
      <div className="starts">
        {starts.map(([command, Icon, title, description]) => (
          <Button key={command} className="start" onPress={() => runCommand(command)}>
            <Icon aria-hidden />
            <strong>{title}</strong>
            <span className="muted">{description}</span>
          </Button>
        ))}
      </div>
      {window.mortise && (
        <p className="muted">You can also drop a folder, a CMakeLists.txt or a CMakeCache.txt on this window.</p>
      )}
    </div>
  );
}
