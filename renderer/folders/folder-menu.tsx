// What can be done with the build folders of the project.
import { ChevronRight, Layers } from 'lucide-react';
import type { ReactElement } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover, SubmenuTrigger } from 'react-aria-components';
import { commands } from '../../engine/service/protocol/commands.ts';
import { CompareDialog } from '../explain/changes-dialogs.tsx';
import { send, useService } from '../service/state.ts';
import { runCommand } from '../shell/commands.tsx';
import { IconButton } from '../widgets/buttons.tsx';
import { showDialog } from '../widgets/dialog.tsx';
import { shortName } from './names.ts';

function OtherFolders({ label, onChoose }: { label: string; onChoose: (build: string) => unknown }): ReactElement {
  const folders = useService((state) => state.buildFolders);
  const current = useService(({ project }) => project.build);
  const others = folders.map(({ build }) => build).filter((build) => build !== current);
  return (
    <SubmenuTrigger delay={0}>
      <MenuItem className="option" textValue={label} isDisabled={others.length === 0}>
        <span className="grow">{label}</span>
        <ChevronRight className="muted" aria-hidden />
      </MenuItem>
      <Popover className="popover" offset={2} crossOffset={-4}>
        <Menu className="options">
          {others.map((build) => (
            <MenuItem key={build} className="option" onAction={() => void onChoose(build)}>
              {shortName(build, folders)}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </SubmenuTrigger>
  );
}

export function FolderMenu(): ReactElement {
  const hasProject = useService(({ project }) => project.source !== '');
  const isDesktop = useService(({ about }) => about.isDesktop);
  const canDuplicate = useService(commands.duplicateTree.isEnabled!);
  const compare = (build: string): unknown => showDialog((close) => <CompareDialog close={close} initial={build} />);
  return (
    <MenuTrigger>
      <IconButton
        icon={Layers}
        label="More build folders"
        hint="Debug beside Release, or another compiler"
        isDisabled={!hasProject}
      />
      <Popover className="popover" offset={4} placement="bottom end">
        <Menu className="options">
          <MenuItem className="option" isDisabled={!canDuplicate} onAction={() => runCommand('duplicateTree')}>
            {commands.duplicateTree.label}
          </MenuItem>
          <OtherFolders label="Compare with" onChoose={compare} />
          {isDesktop && (
            <OtherFolders label="Open in another window" onChoose={(build) => send('openWindow', { build })} />
          )}
          <OtherFolders label="Take off the list" onChoose={(build) => send('forgetBuildFolder', { build })} />
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
