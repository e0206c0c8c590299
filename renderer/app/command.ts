import type { MenuItem } from '../widgets/index.ts';

export const MENUS = ['File', 'Edit', 'View', 'Run', 'Help'] as const;

/** One thing that the user can ask for, from a menu or by its shortcut, such as `mod+shift+s`. */
export interface Command extends MenuItem {
  /** Electron's native menu sends the ids of `MenuCommand`. */
  id: string;
  menu: (typeof MENUS)[number];
}
