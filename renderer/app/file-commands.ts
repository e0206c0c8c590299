import { FilePlus, FolderOpen, Redo2, Save, Undo2 } from 'lucide-react';
import { useStore } from 'zustand';
import { blankCase } from '../state/blank-case.ts';
import { useProject } from '../state/project.ts';
import type { Command } from './command.ts';
import { closeProject, openProject, pickAndOpen, saveProject } from './project-actions.ts';

export const newProject = (dimension: 2 | 3): Promise<boolean> =>
  openProject({ type: 'new', spec: blankCase(dimension) });

export function useFileCommands(): Command[] {
  const enabled = useProject(({ id }) => id !== null);
  const opening = { menu: 'File', group: 'open' } as const;
  const saving = { menu: 'File', group: 'save', enabled } as const;
  return [
    { ...opening, id: 'new', label: 'New 3D case', icon: FilePlus, shortcut: 'mod+alt+n', run: () => newProject(3) },
    { ...opening, id: 'new-2d', label: 'New 2D case', run: () => newProject(2) },
    { ...opening, id: 'open', label: 'Open…', icon: FolderOpen, shortcut: 'mod+o', run: pickAndOpen },
    { ...saving, id: 'save', label: 'Save', icon: Save, shortcut: 'mod+s', run: () => saveProject() },
    { ...saving, id: 'save-as', label: 'Save as…', shortcut: 'mod+shift+s', run: () => saveProject(true) },
    { ...saving, id: 'close', label: 'Close project', shortcut: 'mod+alt+w', run: closeProject },
  ];
}

export function useHistoryCommands(): Command[] {
  const { pastStates, futureStates, undo, redo } = useStore(useProject.temporal);
  const lastEdit = useProject((state) => state.lastEdit);
  const history = { menu: 'Edit', group: 'history' } as const;
  return [
    {
      ...history,
      id: 'undo',
      label: `Undo ${lastEdit}`.trim(),
      icon: Undo2,
      shortcut: 'mod+z',
      enabled: pastStates.length > 0,
      run: () => undo(),
    },
    {
      ...history,
      id: 'redo',
      label: `Redo ${futureStates.at(-1)?.lastEdit ?? ''}`.trim(),
      icon: Redo2,
      shortcut: 'mod+shift+z',
      enabled: futureStates.length > 0,
      run: () => redo(),
    },
  ];
}
