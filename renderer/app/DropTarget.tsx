import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { parseCaseInput } from '../../solver/case/parse.ts';
import { filePathsOf } from '../../solver/project/paths.ts';
import { importBodies } from '../setup/bodies/import-body.tsx';
import { Empty, reportError, toast } from '../widgets/index.ts';
import { openProject } from './project-actions.ts';

async function receive(files: File[]): Promise<void> {
  const caseFile = files.find(({ name }) => /\.jsonc?$/i.test(name));
  // A page is not told where a dropped file is, and a project's runs, like a case's geometry, lie beside it.
  const needsPath = (): void => toast('Open this one with File ▸ Open, so that the files beside it are found.');
  if (files.some(({ name }) => /\.wakeline$/i.test(name))) return needsPath();
  if (!caseFile) return importBodies(files);
  const spec = parseCaseInput(await caseFile.bytes());
  if ([...filePathsOf(spec)].length > 0) return needsPath();
  await openProject({ type: 'new', spec });
}

/** Takes geometry and case files that are dropped anywhere on the window. */
export function DropTarget(): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const free = document.querySelector('[role=dialog]') === null;
      setOver(free && (event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null)));
      if (free && event.type === 'drop') receive([...event.dataTransfer.files]).catch(reportError);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, []);
  return (
    over && (
      <div className="drop-target">
        <Empty icon={FileUp} title="Drop to import" />
      </div>
    )
  );
}
