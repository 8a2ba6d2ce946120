// The projects that were open before.
import { ChevronDown, FolderClosed } from 'lucide-react';
import type { ReactElement } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover, Text } from 'react-aria-components';
import { useIsBusy, useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { fileNameOf } from '../widgets/text.ts';
import { openProject } from './open.tsx';

/** What the folder fields held before. The build folders of the open project come first. */
export function useFolderHistory(): { sources: string[]; builds: string[] } {
  const recent = useService((state) => state.recent);
  const source = useService(({ project }) => project.source);
  const build = useService(({ project }) => project.build);
  const ownFirst = [...recent.filter((folders) => folders.source === source), ...recent];
  const others = (paths: string[], present: string): string[] => [...new Set(paths)].filter((path) => path !== present);
  return {
    sources: others(
      recent.map((folders) => folders.source),
      source,
    ),
    builds: others(
      ownFirst.map((folders) => folders.build),
      build,
    ),
  };
}

function RecentList(): ReactElement {
  const recent = useService((state) => state.recent);
  const isBusy = useIsBusy();
  return (
    <Menu
      className="options"
      aria-label="Recent projects"
      renderEmptyState={() => <p className="empty">No recent projects</p>}
    >
      {recent.map((folders) => (
        <MenuItem
          key={folders.build}
          className="option"
          textValue={fileNameOf(folders.source)}
          isDisabled={isBusy}
          onAction={() => void openProject(folders)}
        >
          <FolderClosed className="muted" aria-hidden />
          <div className="grow">
            <Text slot="label">{fileNameOf(folders.source)}</Text>
            <Text slot="description" elementType="small">
              {folders.build}
            </Text>
          </div>
        </MenuItem>
      ))}
    </Menu>
  );
}

export function RecentMenu({ label }: { label: string }): ReactElement {
  return (
    <MenuTrigger>
      <Button look="quiet" aria-label={`${label} recent projects`}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span className="truncate">{label}</span>
        <ChevronDown className="muted" aria-hidden />
      </Button>
      <Popover className="popover" offset={4} placement="bottom start">
        <RecentList />
      </Popover>
    </MenuTrigger>
  );
}
