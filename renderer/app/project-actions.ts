import type { ProjectSource } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import { useHost } from '../state/host.ts';
import { adoptProject, useProject } from '../state/project.ts';
import { choose, toast } from '../widgets/index.ts';
import { pickPath } from './PathPicker.tsx';

const BUSY_STATES = ['queued', 'preparing', 'running', 'paused'];

/** Whether it was saved: the user may cancel. */
export async function saveProject(anew = false): Promise<boolean> {
  const { project } = useHost.getState();
  const suggestion = `${project?.name ?? 'Untitled'}.wakeline`.replace(/[/\\:*?"<>|]/g, '-');
  const path = anew || !project?.path ? await pickPath('save', suggestion) : undefined;
  if (path === null) return false;
  let saved = await host.saveProject(path);
  if (saved === 'exists') {
    const cause = path ? `${path} already exists.` : `Another program has changed ${project?.path}.`;
    if (!(await choose('Replace the file?', cause, ['Replace']))) return false;
    saved = await host.saveProject(path, true);
  }
  if (saved === 'exists') return false;
  useHost.setState({ project: saved });
  toast(`Saved ${saved.path}`, 'success');
  return true;
}

/** Asks before anything is lost. Null if the user would rather stay. */
async function leaveProject(): Promise<{ discard: boolean } | null> {
  if (useProject.getState().id === null) return { discard: false };
  const { project, runs } = useHost.getState();
  if (project?.dirty) {
    const consequence = project.path ? 'Otherwise the changes are lost.' : 'Otherwise it is lost, with any runs.';
    const choice = await choose(`Save “${project.name}”?`, consequence, ['Don’t save', 'Save']);
    if (choice === 'Don’t save') return { discard: true };
    if (!choice || !(await saveProject())) return null;
  }
  const running = runs.some(({ state }) => BUSY_STATES.includes(state));
  if (running && !(await choose('Stop the run?', 'Closing the project stops it. It can be resumed later.', ['Stop'])))
    return null;
  return { discard: false };
}

/** Whether it was opened: the user may cancel. */
export async function openProject(source: ProjectSource): Promise<boolean> {
  const leaving = await leaveProject();
  if (leaving) adoptProject(await host.openProject(source, leaving.discard));
  return leaving !== null;
}

export async function pickAndOpen(): Promise<void> {
  const path = await pickPath('open');
  if (path) await openProject({ type: 'file', path });
}

export async function closeProject(): Promise<void> {
  const leaving = await leaveProject();
  if (leaving) adoptProject(await host.closeProject(leaving.discard));
}
