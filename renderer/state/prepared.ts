import { create } from 'zustand';
import type { Shape } from '../../solver/case/body-schema.ts';
import type { Problem } from '../../solver/case/input-error.ts';
import { type Case, type CaseInput, caseSchema, dimensionOf } from '../../solver/case/schema.ts';
import type { Assessment, Setup } from '../../solver/setup/types.ts';
import { inWorker, stopWorker } from '../setup/worker/client.ts';
import type { Drawing } from '../setup/worker/drawing.ts';
import { useHost } from './host.ts';
import { problemsOf } from './problems.ts';
import { useProject } from './project.ts';

interface Prepared {
  /** The latest case whose keys were each well formed, with its defaults. It never lags, so drags draw from it. */
  checked: Case | null;
  /** Whether it lacks whole groups of keys, or has them in a form that only its text can show. */
  malformed: boolean;
  /** One per body, under the key of its shape; null if the shape could not be made. */
  drawings: { key: string; drawing: Drawing | null }[];
  /** Of the latest case that could be prepared. Its bodies have markers, but empty surfaces. */
  setup: Setup | null;
  assessment: Assessment | null;
  /** Why the current case cannot run. */
  problems: readonly Problem[];
  /** Whether the worker has yet to catch up with the case. */
  busy: boolean;
}

const STRUCTURES: string[] = ['object', 'array', 'string'];
const NOTHING: Prepared = {
  checked: null,
  malformed: false,
  drawings: [],
  setup: null,
  assessment: null,
  problems: [],
  busy: false,
};

/** What follows from the case, kept in step with it. */
export const usePrepared = create<Prepared>(() => NOTHING);

export const shapeKey = (shape: Shape, spec: Case): string => `${dimensionOf(spec)}${JSON.stringify(shape)}`;

async function drawBodies(spec: Case): Promise<Prepared['drawings']> {
  const known = new Map(usePrepared.getState().drawings.map(({ key, drawing }) => [key, drawing]));
  const drawings: Prepared['drawings'] = [];
  for (const { shape } of spec.bodies) {
    const key = shapeKey(shape, spec);
    // Preparing the case meets the same fault, and reports it under the body's key.
    const drawing = known.get(key) ?? (await inWorker('draw', shape, dimensionOf(spec)).catch(() => null));
    known.set(key, drawing);
    drawings.push({ key, drawing });
  }
  return drawings;
}

async function prepare(spec: CaseInput): Promise<Partial<Prepared>> {
  try {
    const prepared = await inWorker('prepare', spec, useHost.getState().info?.memoryBytes);
    return { ...prepared, problems: prepared.assessment.errors };
  } catch (error) {
    return { problems: problemsOf(error) };
  }
}

/** Works through to the latest case, skipping those that were overtaken meanwhile. */
async function catchUp(id: string): Promise<void> {
  const isOpen = (): boolean => useProject.getState().id === id;
  for (let done: CaseInput | undefined; isOpen() && done !== useProject.getState().spec; ) {
    done = useProject.getState().spec;
    const { checked } = usePrepared.getState();
    const drawings = checked ? await drawBodies(checked) : [];
    if (!isOpen()) return;
    usePrepared.setState({ drawings });
    const outcome = await prepare(done);
    if (isOpen()) usePrepared.setState({ ...outcome, busy: done !== useProject.getState().spec });
  }
}

useProject.subscribe(({ id, spec }, previous) => {
  if (id !== previous.id) {
    stopWorker();
    usePrepared.setState(NOTHING);
  } else if (spec === previous.spec) {
    return;
  }
  if (id === null) return;
  const { busy, checked } = usePrepared.getState();
  const { data, error } = caseSchema.safeParse(spec);
  const malformed = error?.issues.some((issue) => issue.code === 'invalid_type' && STRUCTURES.includes(issue.expected));
  usePrepared.setState({ busy: true, checked: data ?? checked, malformed: malformed ?? false });
  if (!busy) void catchUp(id);
});
