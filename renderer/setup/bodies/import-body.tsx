import { host } from '../../../electron/host/client.ts';
import { dimensionOf } from '../../../solver/case/schema.ts';
import { GEOMETRY_EXTENSIONS } from '../../../solver/geometry/import/import.ts';
import { blankCase } from '../../state/blank-case.ts';
import { adoptProject, useProject } from '../../state/project.ts';
import { ask, chooseFile } from '../../widgets/index.ts';
import { naturalUp, reframe, turnView } from '../framing.ts';
import { offerWindTunnel } from '../mesh/WindTunnelDialog.tsx';
import { addBodies, bodiesOf, setDimension } from './actions.ts';
import { type ImportChoice, ImportDialog } from './ImportDialog.tsx';

/** Adds a file's shape to the open project, or to a new one. */
async function importBody(file: File): Promise<void> {
  const name = file.name.replace(/\.[^.]*$/, '').slice(0, 180) || 'body';
  const isNew = useProject.getState().id === null;
  if (isNew) {
    adoptProject(await host.openProject({ type: 'new', spec: { ...blankCase(3), name } }));
    // Drawn in one task, the new workbench and the dialog would freeze the page for the sum of their times.
    await new Promise((resolve) => setTimeout(resolve));
  }

  const { spec } = useProject.getState();
  const first = bodiesOf(spec).length === 0;
  const choice = await ask<ImportChoice>((answer) => (
    <ImportDialog file={file} dimension={dimensionOf(spec)} flexible={first} answer={answer} />
  ));
  if (!choice) {
    if (isNew) adoptProject(await host.closeProject(true));
    return;
  }
  setDimension(choice.dimension, choice);
  addBodies(
    'import',
    choice.shapes.map((shape) => ({ name, shape })),
    choice,
  );
  if (first && choice.dimension === 3) turnView({ up: naturalUp() });
  reframe();
}

/** The first bodies of a case are offered a wind tunnel. */
export async function importBodies(files: File[]): Promise<void> {
  const { id, spec } = useProject.getState();
  for (const file of files) await importBody(file);
  if (id === null || bodiesOf(spec).length === 0) await offerWindTunnel();
}

export async function chooseAndImport(): Promise<void> {
  const file = await chooseFile(GEOMETRY_EXTENSIONS.map((extension) => `.${extension}`));
  if (file) await importBodies([file]);
}
