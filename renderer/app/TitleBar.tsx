import { Moon, Sun } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { RunControls } from '../results/index.ts';
import { setPreference, useHost } from '../state/host.ts';
import { useProject } from '../state/project.ts';
import { useTheme } from '../state/theme.ts';
import { IconButton, MenuBar } from '../widgets/index.ts';
import { CommandButtons } from './CommandButtons.tsx';
import { MENUS } from './command.ts';
import { Guard } from './Guard.tsx';
import logo from './logo.svg';
import { useCommands } from './use-commands.ts';
import { useShortcuts } from './use-shortcuts.ts';

const QUICK_COMMANDS = ['save', 'undo', 'redo', 'case-text'];

function ProjectName(): ReactNode {
  const project = useHost((state) => state.project);
  const title = project ? `${project.name}${project.dirty ? ' •' : ''} – Wakeline` : 'Wakeline';
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <div className="project-name row grow" title={project?.path ?? undefined}>
      {project && <h1 className="truncate">{project.name}</h1>}
      {project?.dirty && <span className="badge">Unsaved</span>}
    </div>
  );
}

export function TitleBar(): ReactNode {
  const commands = useCommands();
  const open = useProject(({ id }) => id !== null);
  const dark = useTheme(({ theme }) => theme === 'dark');
  useShortcuts(commands);

  const menus = MENUS.map((title) => ({ title, items: commands.filter(({ menu }) => menu === title) }));
  return (
    <header className="title-bar row">
      <img src={logo} alt="" width={20} height={20} />
      <MenuBar menus={menus.filter(({ items }) => items.length > 0)} />
      {open && <span className="divider" />}
      {open && <CommandButtons commands={commands} ids={QUICK_COMMANDS} />}
      <ProjectName />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Light theme' : 'Dark theme'}
        onClick={() => setPreference('theme', dark ? 'light' : 'dark')}
      />
      {open && (
        <Guard>
          <span className="divider" />
          <RunControls />
        </Guard>
      )}
    </header>
  );
}
