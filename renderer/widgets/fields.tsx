// Labelled inputs for forms.
import { Search } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { Input, Label, TextArea, TextField as AriaTextField, type TextFieldProps } from 'react-aria-components';

interface Props extends TextFieldProps {
  readonly label?: string;
  readonly placeholder?: string;
  readonly rows?: number;
}

export function TextField({ label, placeholder, rows, ...props }: Props): ReactElement {
  const shared = { className: 'code', placeholder, spellCheck: false };
  return (
    <AriaTextField className="field" {...props}>
      {label && <Label className="label">{label}</Label>}
      <div className="box">{rows ? <TextArea {...shared} rows={rows} /> : <Input {...shared} />}</div>
    </AriaTextField>
  );
}

interface SearchProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly onChange: (text: string) => void;
}

export function SearchBox({ label, onChange, children, ...props }: SearchProps): ReactElement {
  return (
    <div className="box search">
      <Search aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        {...props}
      />
      {children}
    </div>
  );
}

interface CheckProps {
  readonly isOn: boolean;
  readonly onChange: (isOn: boolean) => void;
  /** Makes it one of a set of radio buttons. */
  readonly group?: string;
  readonly children: ReactNode;
}

export function Check({ isOn, onChange, group, children }: CheckProps): ReactElement {
  return (
    <label className="check">
      <input
        type={group ? 'radio' : 'checkbox'}
        name={group}
        checked={isOn}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  );
}
