// Modal dialogs, which any code can open and wait for.
import { X } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { create } from 'zustand';
import { Button } from './buttons.tsx';

export interface Closable {
  readonly close: () => void;
}

const useOpenDialogs = create<{ dialogs: readonly ReactElement[] }>(() => ({ dialogs: [] }));
let dialogCount = 0;

/** Resolves to what the dialog closes with; that is undefined when it is dismissed. */
export function showDialog<Answer = void>(
  render: (close: (answer?: Answer) => void) => ReactElement,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const close = (answer?: Answer): void => {
      useOpenDialogs.setState(({ dialogs }) => ({ dialogs: dialogs.filter((other) => other !== dialog) }));
      resolve(answer);
    };
    const dialog = <Fragment key={dialogCount++}>{render(close)}</Fragment>;
    useOpenDialogs.setState(({ dialogs }) => ({ dialogs: [...dialogs, dialog] }));
  });
}

export function OpenDialogs(): ReactNode {
  return useOpenDialogs(({ dialogs }) => dialogs);
}

interface Props extends Closable {
  readonly title: string;
  readonly size?: 'small' | 'wide' | 'large';
  /** The main button, which Enter also presses. A dialog that has one also has Cancel. */
  readonly submit?: {
    readonly label: string;
    readonly action: () => void;
    readonly isDisabled?: boolean;
    readonly hasFocus?: boolean;
  };
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Dialog({ title, size = 'small', submit, actions, close, children }: Props): ReactElement {
  const dismiss = (): void => close();
  return (
    <ModalOverlay className="backdrop" isOpen isDismissable={!submit} onOpenChange={dismiss}>
      <Modal>
        <AriaDialog className={`dialog ${size}`}>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              if (!submit?.isDisabled) submit?.action();
            }}
          >
            <div className="dialog-title row">
              <Heading slot="title" className="grow truncate">
                {title}
              </Heading>
              <Button icon={X} look="quiet" aria-label="Close" onPress={dismiss} />
            </div>
            <div className="dialog-body stack">{children}</div>
            {(submit ?? actions) && (
              <div className="dialog-actions row">
                {actions}
                {submit && <Button onPress={dismiss}>Cancel</Button>}
                {submit && (
                  <Button type="submit" look="primary" isDisabled={submit.isDisabled} autoFocus={submit.hasFocus}>
                    {submit.label}
                  </Button>
                )}
              </div>
            )}
          </form>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
