import { X } from 'lucide-react';
import { Toast } from 'radix-ui';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { type Tone, ToneIcon } from './Notice.tsx';

const MAX_TOASTS = 4;

const useToasts = create<{ toasts: { message: string; tone: Tone }[] }>(() => ({ toasts: [] }));

const dismiss = (message: string): void =>
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((other) => other.message !== message) }));

/** A passing message. Errors stay until they are dismissed. */
export function toast(message: string, tone: Tone = 'info'): void {
  dismiss(message);
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, { message, tone }].slice(-MAX_TOASTS) }));
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const reportError = (error: unknown): void => toast(messageOf(error), 'error');

export function Toasts(): ReactNode {
  const toasts = useToasts((state) => state.toasts);
  return (
    <Toast.Provider swipeDirection="left">
      {toasts.map(({ message, tone }) => (
        <Toast.Root
          key={message}
          className="toast"
          duration={tone === 'error' ? Infinity : 4000}
          onOpenChange={() => dismiss(message)}
        >
          <ToneIcon tone={tone} />
          <Toast.Description className="toast-message grow">{message}</Toast.Description>
          <Toast.Close className="icon-button" aria-label="Dismiss">
            <X />
          </Toast.Close>
        </Toast.Root>
      ))}
      <Toast.Viewport className="toasts" />
    </Toast.Provider>
  );
}
