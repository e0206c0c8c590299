import { Dialog as Radix } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { Button } from './Button.tsx';

interface DialogProps {
  title: string;
  description: string;
  onClose(): void;
  /** Buttons, the main one last. */
  footer?: ReactNode;
  width?: number;
  children?: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. Focus starts on the element marked `data-autofocus`. */
export function Dialog({ title, description, onClose, footer, width = 440, children }: DialogProps): ReactNode {
  const focusFirst = (event: Event): void => {
    event.preventDefault();
    const dialog = event.target as HTMLElement;
    (dialog.querySelector<HTMLElement>('[data-autofocus]') ?? dialog).focus();
  };
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content
          className="dialog"
          style={{ width }}
          onOpenAutoFocus={focusFirst}
          onInteractOutside={(event) => event.preventDefault()}
        >
          <header className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            <Radix.Description className="muted">{description}</Radix.Description>
          </header>
          {children && <div className="dialog-body stack">{children}</div>}
          {footer && <footer className="dialog-footer row">{footer}</footer>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** For a footer: Cancel, and then the main button, which takes the other properties. */
export function CancelOr({ onCancel, ...main }: { onCancel(): void } & ComponentProps<typeof Button>): ReactNode {
  return (
    <>
      <Button onClick={onCancel}>Cancel</Button>
      <Button variant="primary" {...main} />
    </>
  );
}
