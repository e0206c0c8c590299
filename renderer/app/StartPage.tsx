import { Box, FileClock, FileUp, FolderOpen, Square, Waves, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { StartPage as Content, Example, RecentProject, Recovery } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import { chooseAndImport } from '../setup/bodies/import-body.tsx';
import { Button, choose, IconButton, Notice, reportError } from '../widgets/index.ts';
import { newProject } from './file-commands.ts';
import { openProject, pickAndOpen } from './project-actions.ts';
import './start-page.css';

const formatDate = (date: number): string =>
  new Date(date).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function RecoveryOffer({ recovery, onChange }: { recovery: Recovery; onChange(): void }): ReactNode {
  const { id, name, saved } = recovery;
  const discard = async (): Promise<void> => {
    if (await choose(`Discard “${name}”?`, 'Its unsaved work cannot be brought back.', ['Discard']))
      await host.discardRecovery(id).then(onChange, reportError);
  };
  return (
    <Notice tone="warning">
      <div className="recovery row">
        <span className="grow">
          <strong>{name}</strong> was left with unsaved work on {formatDate(saved)}.
        </span>
        <Button onClick={discard}>Discard</Button>
        <Button variant="primary" onClick={() => openProject({ type: 'recovery', id }).catch(reportError)}>
          Recover
        </Button>
      </div>
    </Notice>
  );
}

function RecentRow({ project, onChange }: { project: RecentProject; onChange(): void }): ReactNode {
  const { name, path, opened } = project;
  return (
    <li className="recent row">
      <button
        type="button"
        className="list-row"
        title={`${path}\nOpened ${formatDate(opened)}`}
        onClick={() => openProject({ type: 'file', path }).catch(reportError)}
      >
        <FileClock />
        <span className="grow">
          <span className="truncate">{name}</span>
          <span className="truncate muted">{path}</span>
        </span>
      </button>
      <IconButton
        icon={X}
        label="Remove from the list"
        onClick={() => host.forgetRecent(path).then(onChange, reportError)}
      />
    </li>
  );
}

function ExampleCard({ id, name, description, dimension, picture }: Example): ReactNode {
  return (
    <button type="button" className="example" onClick={() => openProject({ type: 'example', id }).catch(reportError)}>
      <span className="example-picture">{picture ? <img src={picture} alt="" /> : <Waves />}</span>
      <span className="row">
        <strong className="grow truncate">{name}</strong>
        <span className="badge">{dimension}D</span>
      </span>
      <span className="example-text muted" title={description}>
        {description}
      </span>
    </button>
  );
}

export function StartPage(): ReactNode {
  const [content, setContent] = useState<Content | null>(null);
  const refresh = (): void => void host.startPage().then(setContent, reportError);
  useEffect(refresh, []);

  return (
    <main className="start-page">
      <div className="start-column">
        <header>
          <h1>Wakeline</h1>
          <p className="muted">From a shape to its wake and forces.</p>
        </header>
        <button type="button" className="start-import" onClick={() => chooseAndImport().catch(reportError)}>
          <FileUp />
          <strong>Import geometry</strong>
          <span className="muted">or drop an STL, OBJ, PLY, STEP or aerofoil file</span>
        </button>
        <div>
          <button type="button" className="list-row" onClick={() => pickAndOpen().catch(reportError)}>
            <FolderOpen /> Open a project or a run
          </button>
          <button type="button" className="list-row" onClick={() => newProject(3).catch(reportError)}>
            <Box /> New 3D case
          </button>
          <button type="button" className="list-row" onClick={() => newProject(2).catch(reportError)}>
            <Square /> New 2D case
          </button>
        </div>
        <section aria-label="Recent projects">
          <h2>Recent</h2>
          {content?.recent.length === 0 && <p className="muted">Projects that you save appear here.</p>}
          <ul>
            {content?.recent.map((project) => (
              <RecentRow key={project.path} project={project} onChange={refresh} />
            ))}
          </ul>
        </section>
      </div>
      <div className="start-column">
        {content?.recoveries.map((recovery) => (
          <RecoveryOffer key={recovery.id} recovery={recovery} onChange={refresh} />
        ))}
        <section aria-label="Examples">
          {[...new Set(content?.examples.map(({ topic }) => topic))].map((topic, index) => (
            <div key={topic} className="topic">
              <h2>{index === 0 ? `Examples: ${topic.toLowerCase()}` : topic}</h2>
              <div className="gallery">
                {content?.examples.map(
                  (example) => example.topic === topic && <ExampleCard key={example.id} {...example} />,
                )}
              </div>
            </div>
          ))}
        </section>
      </div>
    </main>
  );
}
