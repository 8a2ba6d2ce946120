// The page's own menu, since a browser has no menu bar for us.
import { Check, ChevronRight, Menu as MenuIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  Keyboard,
  Menu,
  MenuItem,
  MenuSection,
  MenuTrigger,
  Popover,
  SubmenuTrigger,
  Text,
} from 'react-aria-components';
import { commands, menus, type CommandId } from '../../engine/service/protocol/commands.ts';
import { useService } from '../service/state.ts';
import { Button } from '../widgets/buttons.tsx';
import { runCommand } from './commands.tsx';
import { shortcutOf } from './shortcuts.ts';

function Group({ ids }: { ids: readonly CommandId[] }): ReactElement {
  const state = useService();
  const hasTicks = ids.some((id) => commands[id].isChecked);
  return (
    <MenuSection
      selectionMode={hasTicks ? 'multiple' : 'none'}
      selectedKeys={ids.filter((id) => commands[id].isChecked?.(state))}
      shouldCloseOnSelect
    >
      {ids.map((id) => (
        <MenuItem
          key={id}
          id={id}
          className="option"
          textValue={commands[id].label}
          isDisabled={commands[id].isEnabled?.(state) === false}
          onAction={() => runCommand(id)}
        >
          <Check className="tick" aria-hidden />
          <Text slot="label" className="grow">
            {commands[id].label}
          </Text>
          {shortcutOf(id) && <Keyboard>{shortcutOf(id)}</Keyboard>}
        </MenuItem>
      ))}
    </MenuSection>
  );
}

export function AppMenu(): ReactElement {
  return (
    <MenuTrigger>
      <Button icon={MenuIcon} look="quiet" aria-label="Menu" />
      <Popover className="popover" offset={4}>
        <Menu className="options app-menu">
          {Object.entries(menus).map(([title, groups]) => (
            <SubmenuTrigger key={title} delay={0}>
              <MenuItem className="option" textValue={title}>
                <span className="grow">{title}</span>
                <ChevronRight className="muted" aria-hidden />
              </MenuItem>
              <Popover className="popover" offset={2} crossOffset={-4}>
                <Menu className="options">
                  {groups.map((ids) => (
                    <Group key={ids[0]} ids={ids} />
                  ))}
                </Menu>
              </Popover>
            </SubmenuTrigger>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
