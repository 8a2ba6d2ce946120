// A button for each build folder of the project. With only one folder there is no strip.
import './folders.css';
import { Hammer } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { openProject } from '../project/open.tsx';
import { useIsBusy, useService } from '../service/state.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { Hint } from '../widgets/buttons.tsx';
import { shortName, whatSetsApart } from './names.ts';

export function FolderStrip(): ReactElement | null {
  const folders = useService((state) => state.buildFolders);
  const current = useService(({ project }) => project.build);
  const tools = useService((state) => state.tools);
  const isBusy = useIsBusy();
  if (folders.length < 2) return null;
  return (
    <nav className="folder-strip row" aria-label="Build folders">
      {folders.map((folder) => (
        <Hint key={folder.build} text={folder.build}>
          <Button
            className="button quiet"
            aria-current={folder.build === current}
            isDisabled={isBusy && folder.build !== current}
            onPress={() => folder.build !== current && void openProject({ build: folder.build })}
          >
            <span className="truncate">{shortName(folder.build, folders)}</span>{' '}
            <small className="truncate">{whatSetsApart(folder, folders, tools)}</small>
          </Button>
        </Hint>
      ))}
      <CommandButton command="buildAll" icon={Hammer} look="quiet" hint="Build each of these folders in turn" />
    </nav>
  );
}
