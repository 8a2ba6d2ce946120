// Buttons with a label, an icon or both.
import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button as AriaButton, ToggleButton, Tooltip, TooltipTrigger, type ButtonProps } from 'react-aria-components';

interface Props extends Omit<ButtonProps, 'children' | 'className'> {
  readonly icon?: LucideIcon;
  readonly look?: 'plain' | 'primary' | 'quiet' | 'danger';
  readonly children?: ReactNode;
}

export function Hint({ text, children }: { text: string; children: ReactElement }): ReactElement {
  return (
    <TooltipTrigger delay={600} closeDelay={0}>
      {children}
      <Tooltip className="tooltip" placement="bottom" offset={6}>
        {text}
      </Tooltip>
    </TooltipTrigger>
  );
}

export function Button({ icon: Icon, look = 'plain', children, ...props }: Props): ReactElement {
  return (
    <AriaButton {...props} className={`button ${look} ${children ? '' : 'icon'}`}>
      {Icon && <Icon aria-hidden />}
      {children}
    </AriaButton>
  );
}

export function IconButton({
  label,
  hint = label,
  ...props
}: Props & { icon: LucideIcon; label: string; hint?: string }): ReactElement {
  return (
    <Hint text={hint}>
      <Button look="quiet" aria-label={label} {...props} />
    </Hint>
  );
}

interface ToggleProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly hint: string;
  readonly isOn: boolean;
  readonly onChange: (isOn: boolean) => void;
}

export function Toggle({ icon: Icon, label, hint, isOn, onChange }: ToggleProps): ReactElement {
  return (
    <Hint text={hint}>
      <ToggleButton className="button quiet" aria-label={label} isSelected={isOn} onChange={onChange}>
        <Icon aria-hidden />
        <span className="toggle-label">{label}</span>
      </ToggleButton>
    </Hint>
  );
}
