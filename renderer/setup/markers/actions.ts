import { host } from '../../../electron/host/client.ts';
import { bodyName } from '../../../solver/case/body-schema.ts';
import { editCase, useProject } from '../../state/project.ts';
import { chooseFile, reportError } from '../../widgets/index.ts';
import { bodiesOf } from '../bodies/actions.ts';
import { setAt } from '../form/values.ts';
import { inWorker } from '../worker/client.ts';
import type { MarkerEdit } from '../worker/jobs.ts';

const fileNameOf = (index: number): string =>
  `${bodyName(bodiesOf(useProject.getState().spec)[index], index)
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60)}-markers.csv`;

export const setMarkerFile = (label: string, index: number, path: string | undefined): void =>
  editCase(label, (spec) => setAt(spec, ['bodies', index, 'markers', 'path'], path));

let editing: Promise<void> = Promise.resolve();

/** Each edit makes a new marker file, which the solver then reads. Edits queue, as each builds on the last. */
export function editMarkers(index: number, edit: MarkerEdit): Promise<void> {
  const apply = async (): Promise<void> => {
    const { spec } = useProject.getState();
    const path = await host.addFile(fileNameOf(index), await inWorker('markerFile', spec, index, edit));
    if (bodiesOf(useProject.getState().spec)[index] === bodiesOf(spec)[index])
      setMarkerFile('marker edit', index, path);
  };
  editing = editing.then(apply).catch(reportError);
  return editing;
}

export async function importMarkers(index: number): Promise<void> {
  const file = await chooseFile(['.csv', '.txt']);
  if (!file) return;
  const path = await host.addFile(file.name, file);
  await inWorker('checkMarkerFile', path);
  setMarkerFile('import of markers', index, path);
}

export async function exportMarkers(index: number): Promise<void> {
  await editing;
  const text = await inWorker('markerFile', useProject.getState().spec, index, { type: 'none' });
  host.saveExport(fileNameOf(index), new Blob([text], { type: 'text/csv' }));
}
