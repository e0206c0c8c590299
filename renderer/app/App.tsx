import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { useHost } from '../state/host.ts';
import { useProject } from '../state/project.ts';
import { Notice, Questions, Toasts } from '../widgets/index.ts';
import { DropTarget } from './DropTarget.tsx';
import { Guard } from './Guard.tsx';
import { StartPage } from './StartPage.tsx';
import { TitleBar } from './TitleBar.tsx';
import { Workbench } from './Workbench.tsx';
import './shell.css';

function HostWarning(): ReactNode {
  const warning = useHost(({ connected, project }) =>
    connected ? project?.warning : 'Wakeline’s host does not answer. Start it again: it will offer any unsaved work.',
  );
  return warning && <Notice tone="error">{warning}</Notice>;
}

export function App(): ReactNode {
  const id = useProject((state) => state.id);
  return (
    <Tooltip.Provider delayDuration={450}>
      <div className="app">
        <TitleBar />
        <HostWarning />
        <Guard key={id}>{id === null ? <StartPage /> : <Workbench />}</Guard>
      </div>
      <DropTarget />
      <Questions />
      <Toasts />
    </Tooltip.Provider>
  );
}
