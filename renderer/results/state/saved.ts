import { z } from 'zod';
import { setViewState, useProject } from '../../state/project.ts';
import { type Display, displaySchema } from '../display.ts';
import { overlaySchema, type PlotOptions, plotOptionsSchema } from '../plots/plot.ts';

interface Saved<Value> {
  get(): Value;
  use(): Value;
  set(value: Value): void;
}

/** A part of the project's view state. It is checked on the way in, because a project may come from anywhere. */
function saved<Value>(name: string, schema: z.ZodType<Value>, nothing: unknown): Saved<Value> {
  const key = `results.${name}`;
  let [stored, value]: [unknown, Value] = [undefined, schema.parse(nothing)];
  const read = ({ view }: { view: Record<string, unknown> }): Value => {
    if (view[key] !== stored) [stored, value] = [view[key], schema.safeParse(view[key]).data ?? schema.parse(nothing)];
    return value;
  };
  return {
    get: () => read(useProject.getState()),
    use: () => useProject(read),
    set: (next) => setViewState(key, next),
  };
}

export const savedDisplay = saved('display', displaySchema, {});
export const savedOptions = saved('plots', plotOptionsSchema, {});
export const savedOverlays = saved('overlays', z.array(overlaySchema), []);
/** The id of the run in view. */
export const savedRun = saved('run', z.string(), '');

export const changeDisplay = (change: Partial<Display>): void => savedDisplay.set({ ...savedDisplay.get(), ...change });

export const changeOptions = (change: Partial<PlotOptions>): void =>
  savedOptions.set({ ...savedOptions.get(), ...change });

/** A copy with one entry replaced, or with no such entry when `value` is null. */
export function withEntry<Value>(
  record: Record<string, Value>,
  key: string,
  value: Value | null,
): Record<string, Value> {
  const { [key]: _, ...others } = record;
  return value === null ? others : { ...others, [key]: value };
}
