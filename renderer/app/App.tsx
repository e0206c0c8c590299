import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { formatProblem } from '../../solver/case/input-error.ts';
import { CaseText } from '../setup/text/CaseText.tsx';
import { useHost } from '../state/host.ts';
import { usePrepared } from '../state/prepared.ts';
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

/** For a project whose case the forms cannot show. */
function Repair(): ReactNode {
  const problems = usePrepared((state) => state.problems);
  return (
    <>
      <Notice tone="error">
        {['Correct the text of this project’s case to go on.', ...problems.slice(0, 5).map(formatProblem)].join('\n')}
      </Notice>
      <main className="workbench panel">
        <CaseText />
      </main>
    </>
  );
}

export function App(): ReactNode {
  const malformed = usePrepared((state) => state.malformed);
  const id = useProject((state) => state.id);
  return (
    <Tooltip.Provider delayDuration={450}>
      <div className="app">
        <TitleBar />
        <HostWarning />
        <Guard key={id}>{id === null ? <StartPage /> : malformed ? <Repair /> : <Workbench />}</Guard>
      </div>
      <DropTarget />
      <Questions />
      <Toasts />
    </Tooltip.Provider>
  );
}
