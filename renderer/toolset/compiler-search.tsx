// What the search for compilers turned down, and the user's own places to search.
import { FolderPlus, RefreshCw, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { send, setPreferences, useService } from '../service/state.ts';
import { Button, IconButton } from '../widgets/buttons.tsx';
import { pickPath } from '../widgets/path-picker.tsx';
import { count } from '../widgets/text.ts';

export function CompilerSearch(): ReactElement {
  const { toolchains, rejected, isSearching } = useService(({ tools }) => tools);
  const paths = useService(({ preferences }) => preferences.compilerPaths);
  const add = async (): Promise<void> => {
    const folder = await pickPath('folder', 'A folder with compilers', '');
    if (folder && !paths.includes(folder)) setPreferences({ compilerPaths: [...paths, folder] });
  };
  return (
    <section className="compiler-search stack tight">
      <div className="row">
        <span className="grow muted">
          {isSearching ? 'Looking for compilers…' : `Found ${count(toolchains.length, 'toolchain')} on this machine.`}
        </span>
        <Button icon={FolderPlus} look="quiet" onPress={add}>
          Add a folder
        </Button>
        <Button icon={RefreshCw} look="quiet" onPress={() => void send('findTools')}>
          Search again
        </Button>
      </div>
      {paths.map((path) => (
        <div key={path} className="row">
          <code className="grow truncate">{path}</code>
          <IconButton
            icon={X}
            label={`Stop searching ${path}`}
            onPress={() => setPreferences({ compilerPaths: paths.filter((other) => other !== path) })}
          />
        </div>
      ))}
      {rejected.map(({ path, reason }) => (
        <details key={path}>
          <summary>
            <span className="badge warning">not usable</span> <code>{path}</code>
          </summary>
          <pre className="framed wrap">{reason}</pre>
        </details>
      ))}
    </section>
  );
}
