import { useEffect, useEffectEvent } from 'react';
import type { ShellCommand } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import { IS_MAC, reportError } from '../widgets/index.ts';
import type { Command } from './command.ts';
import { openProject } from './project-actions.ts';

function shortcutOf(event: KeyboardEvent): string {
  // Alt changes the character on a Mac, and a symbol such as ? already includes its Shift.
  const key = event.altKey ? event.code.replace(/^(Key|Digit)/, '') : event.key;
  const shifted = event.shiftKey && /^\w/.test(key);
  return [(IS_MAC ? event.metaKey : event.ctrlKey) && 'mod', event.altKey && 'alt', shifted && 'shift', key]
    .filter(Boolean)
    .join('+')
    .toLowerCase();
}

const ALIASES: Record<string, string> = { 'mod+y': 'mod+shift+z', backspace: 'delete' };

const isAsking = (): boolean => document.querySelector('[role=dialog], [role=menu], [role=listbox]') !== null;

/** Runs commands from the keyboard, and from Electron's native menu. */
export function useShortcuts(commands: Command[]): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    if (event.defaultPrevented || !event.key || isAsking()) return;
    const pressed = shortcutOf(event);
    const shortcut = ALIASES[pressed] ?? pressed;
    const command = commands.find((candidate) => candidate.shortcut === shortcut);
    if (!command) return;
    const target = event.target as HTMLElement;
    if (target.matches('input, textarea, [role=combobox]')) {
      const undoesTyping = shortcut.endsWith('+z') && target.dataset.draft === 'true';
      if (!shortcut.startsWith('mod+') || undoesTyping) return;
      // What is typed but not yet entered belongs to the case that is about to be saved or run.
      target.blur();
    }
    event.preventDefault();
    if (command.enabled !== false) command.run();
  });

  const onShellCommand = useEffectEvent((message: ShellCommand): void => {
    if (isAsking()) return;
    if (message.type === 'open-file') openProject({ type: 'file', path: message.path }).catch(reportError);
    else commands.find(({ id, enabled }) => id === message.type && enabled !== false)?.run();
  });

  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    const unsubscribe = host.onCommand(onShellCommand);
    return () => {
      removeEventListener('keydown', onKeyDown);
      unsubscribe();
    };
  }, []);
}
