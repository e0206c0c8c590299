import { useEffect } from 'react';
import { create } from 'zustand';
import type { Markers } from '../../../solver/geometry/types.ts';
import { colorStops } from '../../results/color-maps.ts';
import { usePrepared } from '../../state/prepared.ts';
import { useProject, useViewState } from '../../state/project.ts';
import { useSelection } from '../../state/selection.ts';
import { bodiesOf } from '../bodies/actions.ts';
import { inWorker } from '../worker/client.ts';
import type { Spacing } from '../worker/jobs.ts';
import { useJob } from '../worker/use-job.ts';

export interface MarkerStyle {
  color: 'plain' | 'weight' | 'spacing';
  normals: boolean;
  faults: boolean;
}

const DEFAULT_STYLE: MarkerStyle = { color: 'plain', normals: false, faults: true };

export function useMarkerStyle(): [MarkerStyle, (change: Partial<MarkerStyle>) => void] {
  const [stored, store] = useViewState('markers', DEFAULT_STYLE);
  return [{ ...DEFAULT_STYLE, ...stored }, (change) => store({ ...stored, ...change })];
}

/** The body whose markers the Markers node shows. */
export function useMarkedBody(): number {
  const item = useSelection((state) => state.item) ?? 0;
  return useProject(({ spec }) => (item < bodiesOf(spec).length ? item : 0));
}

const useMeasured = create<{ markers?: Markers; spacing?: Spacing }>(() => ({}));

/** The spacing of these markers, once `useSpacingSurvey` has measured it. */
export const useSpacing = (markers: Markers | undefined): Spacing | undefined =>
  useMeasured((measured) => (measured.markers === markers ? measured.spacing : undefined));

/** Measures a body's markers whenever they change. */
export function useSpacingSurvey(index: number): void {
  const setup = usePrepared((state) => state.setup);
  const markers = setup?.bodies[index]?.markers;
  const { value } = useJob(markers, async () =>
    setup && markers ? { markers, spacing: await inWorker('spacing', setup.spec, index) } : {},
  );
  useEffect(() => {
    useMeasured.setState(value ?? {}, true);
    return () => useMeasured.setState({}, true);
  }, [value]);
}

/** What the markers are coloured by, if anything. */
export function coloredValues(
  color: MarkerStyle['color'],
  markers?: Markers,
  spacing?: Spacing,
): Float64Array | undefined {
  if (color === 'weight') return markers?.areas;
  return color === 'spacing' && spacing ? Float64Array.from(spacing.nearest) : undefined;
}

export const MARKER_STOPS = colorStops('speed', 'light');

/** At least 2% wide, so that values that differ only by round-off share a colour. */
export function rangeOf(values: Float64Array): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  return high - low > 0.02 * high ? [low, high] : [0.99 * high, 1.01 * high];
}
