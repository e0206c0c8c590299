import { produce } from 'immer';
import { useCallback } from 'react';
import { temporal } from 'zundo';
import { create } from 'zustand';
import type { OpenProject } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import type { CaseInput } from '../../solver/case/schema.ts';
import { blankCase } from './blank-case.ts';

const UNDO_STEPS = 500;

interface ProjectStore {
  /** New each time a project is opened; null on the start page. */
  id: string | null;
  /** As the user wrote it: it may hold faults. */
  spec: CaseInput;
  /** Names the edit that made `spec`, for the Undo and Redo items. */
  lastEdit: string;
  /** Saved with the project, but outside the undo history. */
  view: Record<string, unknown>;
}

export const useProject = create<ProjectStore>()(
  temporal((): ProjectStore => ({ id: null, spec: blankCase(3), lastEdit: '', view: {} }), {
    partialize: ({ spec, lastEdit }) => ({ spec, lastEdit }),
    equality: (past, current) => past.spec === current.spec,
    limit: UNDO_STEPS,
  }),
);

useProject.subscribe(({ id, spec, view }, previous) => {
  if (id !== null && id === previous.id) host.update({ spec, view });
});

export function adoptProject(project: OpenProject | null): void {
  const { id = null, spec = blankCase(3), view = {} } = project ?? {};
  useProject.setState({ id, spec, view, lastEdit: '' });
  useProject.temporal.getState().clear();
}

let lastGesture: object | undefined;

/**
 * Changes the case by mutating a draft of it.
 * Successive edits that pass the same `gesture`, such as the moves of one drag, are undone together.
 */
export function editCase(label: string, change: (draft: CaseInput) => unknown, gesture?: object): void {
  const current = useProject.getState().spec;
  const spec = produce(current, (draft) => void change(draft));
  replaceCase(label, spec, gesture);
}

export function replaceCase(label: string, spec: CaseInput, gesture?: object): void {
  if (spec === useProject.getState().spec) return;
  const history = useProject.temporal.getState();
  if (gesture && gesture === lastGesture && history.futureStates.length === 0) history.pause();
  useProject.setState({ spec, lastEdit: label });
  history.resume();
  lastGesture = gesture;
}

export const setViewState = (key: string, value: unknown): void =>
  useProject.setState(({ view }) => ({ view: { ...view, [key]: value } }));

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);

/** A project may come from anywhere, so a stored value of the wrong kind gives way to the initial one. */
const storedOr = <Value>(stored: unknown, initial: Value): Value =>
  stored !== undefined &&
  stored !== null &&
  (initial === null || initial === undefined || kindOf(stored) === kindOf(initial))
    ? (stored as Value)
    : initial;

export const getViewState = <Value>(key: string, initial: Value): Value =>
  storedOr(useProject.getState().view[key], initial);

/** JSON that is saved with the project. */
export function useViewState<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const stored = useProject(({ view }) => view[key]);
  return [storedOr(stored, initial), useCallback((value: Value) => setViewState(key, value), [key])];
}
