import { Keyboard } from 'lucide-react';
import type { ReactNode } from 'react';
import { setPreference, useHost, usePreference } from '../state/host.ts';
import { formatMemory, formatShortcut, Readout, tell } from '../widgets/index.ts';
import { type Command, MENUS } from './command.ts';

const THEMES = { light: 'Light theme', dark: 'Dark theme', system: 'System theme' };
const POINTER = [
  ['Orbit (pan in 2D)', 'Drag, arrows'],
  ['Pan', 'Right drag, Shift+drag'],
  ['Zoom', 'Wheel, + and -'],
  ['Select', 'Click'],
];

function ShortcutList({ title, rows }: { title: string; rows: string[][] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      {rows.map(([label, keys]) => (
        <p key={label} className="row">
          <span className="grow truncate">{label}</span>
          <kbd>{keys}</kbd>
        </p>
      ))}
    </section>
  );
}

function showShortcuts(commands: Command[]): Promise<null> {
  const rowsOf = (title: string): string[][] =>
    commands.flatMap(({ menu, label, shortcut }) =>
      menu === title && shortcut ? [[label.replace(/^(Undo|Redo).*/, '$1'), formatShortcut(shortcut)]] : [],
    );
  const lists = (
    <div className="shortcuts">
      <ShortcutList title="Viewport" rows={POINTER} />
      {MENUS.map((menu) => (
        <ShortcutList key={menu} title={menu} rows={rowsOf(menu)} />
      ))}
    </div>
  );
  return tell('Keyboard and mouse', 'Single keys work whenever no field is being typed in.', lists, 780);
}

function showAbout(): Promise<null> {
  const { info } = useHost.getState();
  return tell(
    'Wakeline',
    'A workstation for immersed-boundary flow simulation.',
    <div>
      <Readout label="Version">{info?.version}</Readout>
      <Readout label="Solver threads">{info?.threads}</Readout>
      <Readout label="Memory">{formatMemory(info?.memoryBytes ?? 0)}</Readout>
      <Readout label="Licence">MIT</Readout>
    </div>,
  );
}

/** The themes and the Help menu, which lists the shortcuts of `others`. */
export function useHelpCommands(others: Command[]): Command[] {
  const [chosen] = usePreference('theme', 'system');
  return [
    ...Object.entries(THEMES).map(
      ([theme, label]): Command => ({
        id: `theme-${theme}`,
        menu: 'View',
        group: 'theme',
        label,
        checked: theme === chosen,
        run: () => setPreference('theme', theme),
      }),
    ),
    {
      id: 'shortcuts',
      menu: 'Help',
      label: 'Keyboard and mouse',
      icon: Keyboard,
      shortcut: '?',
      run: () => showShortcuts(others),
    },
    { id: 'about', menu: 'Help', label: 'About Wakeline', run: showAbout },
  ];
}
