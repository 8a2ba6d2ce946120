// A button that stands for a command, and is enabled when that is.
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { commands, type CommandId } from '../../engine/service/protocol/commands.ts';
import { useService } from '../service/state.ts';
import { Button, Hint } from '../widgets/buttons.tsx';
import { runCommand } from './commands.tsx';
import { withShortcut } from './shortcuts.ts';

interface Props {
  readonly command: CommandId;
  readonly icon: LucideIcon;
  /** A button with a look shows its label; one without shows only its icon. */
  readonly look?: ComponentProps<typeof Button>['look'];
  readonly hint?: string;
}

export function CommandButton({ command, icon, look, hint }: Props): ReactElement {
  const isEnabled = useService((state) => commands[command].isEnabled?.(state) ?? true);
  const label = commands[command].label.replace('…', '');
  return (
    <Hint text={withShortcut(hint ?? label, command)}>
      <Button
        icon={icon}
        look={look ?? 'quiet'}
        aria-label={label}
        isDisabled={!isEnabled}
        onPress={() => runCommand(command)}
      >
        {look && label}
      </Button>
    </Hint>
  );
}
