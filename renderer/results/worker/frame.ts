import { mergeBounds, polyline } from '../../../solver/geometry/surface.ts';
import type { Surface, Vector } from '../../../solver/geometry/types.ts';
import { magnitude } from '../../../solver/results/post/derived.ts';
import { cellsWithin, type Lattice, latticeOf } from '../../../solver/results/post/lattice.ts';
import { FIELD_QUANTITIES, type SurfaceQuantityId } from '../../../solver/results/post/quantities.ts';
import { hasSides, type Side, sideOf } from '../../../solver/results/post/sides.ts';
import { bodiesIn, solidCells, solidFacets } from '../../../solver/results/post/solid.ts';
import {
  ambientPressure,
  dynamicPressure,
  geometryOf,
  isEnclosed,
  pressureCoefficients,
} from '../../../solver/results/post/surface-loads.ts';
import type { FieldFrame, SurfaceFrame } from '../../../solver/results/types.ts';
import type { Display, Layout } from '../display.ts';
import { type AmbientSample, tooLarge } from './large-frame.ts';
import { layoutOf } from './layout.ts';
import type { FrameData, RunFiles, RunRecord } from './run-files.ts';

/** Derived fields are as large as the mesh, so only the latest few are kept. */
const KEPT_FIELDS = 4;

const STATISTIC = /^(mean|rms)/;

/** In reference lengths. */
const BOUNDARY_LAYER = 0.3;

/** What depends only on the mesh and on where the bodies are. */
interface Placement {
  lattice: Lattice;
  layout: Layout;
  /** The bodies' surface; empty when there are none. */
  skin: Surface;
  solidFacets: Uint32Array;
  /** Empty for a frame that is too large, as is the next. */
  solid: Uint8Array;
  /** 1 for the cells in and near the bodies, where boundary layers lie. */
  nearBodies: Uint8Array;
  /** The bodies that have an inside. The others are thin shells, whose stresses are the net of their two sides. */
  solids: Set<number>;
}

/** `earlier` is of another frame of the same run, whose bodies were elsewhere. */
function place({ fields, surface, ambient }: FrameData, { spec, summary }: RunRecord, earlier?: Placement): Placement {
  const lattice =
    earlier?.lattice ?? latticeOf([fields.faces[0].slice(), fields.faces[1].slice(), fields.faces[2].slice()]);
  // A bubble has an inside, but the flow there is real, and is shown.
  const bubbles = spec.bodies.flatMap(({ motion }, body) => (motion.type === 'elastic' ? body : []));
  const isSolid = (vertex: number): boolean => !bubbles.includes(surface?.arrays.body.values[vertex] ?? -1);
  const facets = earlier?.solidFacets ?? (surface ? solidFacets(lattice, surface).filter(isSolid) : new Uint32Array());
  const enclosed = surface !== null && isEnclosed(spec);
  const solid = ambient
    ? new Uint8Array()
    : solidCells(lattice, surface?.points ?? new Float32Array(), facets, enclosed);
  const skin = surface ? geometryOf(surface) : polyline([], false);
  const solids = new Set([...(surface ? bodiesIn(surface, facets) : []), ...bubbles]);
  const extras = [
    ...['scalar', 'freeSurface', 'turbulence', 'compressible'].filter((key) => key in spec),
    ...(spec.turbulence ? [spec.turbulence.type] : []),
    ...(surface && hasSides(surface) ? ['sides'] : []),
  ];
  const layout = { ...layoutOf(lattice, surface, summary.reference, enclosed), extras };
  // Sound goes everywhere.
  if (spec.compressible) layout.wake = layout.domain;
  // The region that is drawn grows to hold the bodies' path, so that it does not sway with them.
  if (earlier) layout.wake = mergeBounds([layout.wake, earlier.layout.wake]);
  const nearBodies = ambient ? solid : cellsWithin(lattice, layout.bodies, BOUNDARY_LAYER * summary.reference.length);
  return { lattice, skin, solids, layout, nearBodies, solidFacets: facets, solid };
}

const samePoints = (one?: Float32Array, other?: Float32Array): boolean =>
  one?.length === other?.length && (one ?? []).every((value, index) => value === other?.[index]);

/** One moment of a run, and what has been worked out from it. */
export class Frame {
  readonly files: RunFiles;
  readonly record: RunRecord;
  readonly fields: FieldFrame;
  readonly surface: SurfaceFrame | null;
  readonly placement: Placement;
  readonly #ambient: AmbientSample | undefined;
  #averages: FieldFrame | null = null;
  readonly #derived = new Map<string, Float32Array>();
  readonly #memos = new Map<string, { key: string; value: unknown }>();

  constructor(files: RunFiles, record: RunRecord, data: FrameData, previous: Frame | null) {
    this.files = files;
    this.record = record;
    this.fields = data.fields;
    this.surface = data.surface?.facets.length ? data.surface : null;
    this.#ambient = data.ambient;
    // A run that was started elsewhere may be replaced by one of another case.
    const isSameRun =
      previous?.files.key.id === files.key.id &&
      !previous.#ambient === !data.ambient &&
      (previous.record.spec === record.spec || JSON.stringify(previous.record.spec) === JSON.stringify(record.spec));
    const earlier = isSameRun ? previous.placement : undefined;
    const unmoved = earlier && samePoints(previous?.surface?.points, this.surface?.points);
    this.placement = unmoved ? earlier : place({ ...data, surface: this.surface }, record, earlier);
  }

  /** Fetches what a quantity needs. Answers why it cannot be shown, or null. */
  async prepare(id: string): Promise<string | null> {
    if (this.#ambient) return tooLarge(this.placement.lattice.cells);
    if (!FIELD_QUANTITIES[id].averaged) return null;
    this.#averages ??= await this.files.averages();
    if (this.#averages) return null;
    return this.#withoutAverages('shown once the run ends or is stopped');
  }

  #withoutAverages(when: string): string {
    const from = this.record.spec.output.averageFrom;
    return from === undefined
      ? 'This run gathered no averages. Set “Average from” under Run, and run it again.'
      : `Averages are gathered from ${from} s on, and ${when}.`;
  }

  /** Why a quantity cannot be shown on the surface, or null. */
  lacks(id: SurfaceQuantityId): string | null {
    return STATISTIC.test(id) && !this.surface?.arrays.rmsPressure
      ? this.#withoutAverages('this frame has none')
      : null;
  }

  /** The mean velocity goes with an averaged quantity. */
  velocityFor(id: string): Float32Array {
    const mean = FIELD_QUANTITIES[id].averaged ? this.#averages?.arrays.meanVelocity : undefined;
    return (mean ?? this.fields.arrays.velocity).values;
  }

  field(id: string): Float32Array {
    const { averaged, array, derive } = FIELD_QUANTITIES[id];
    const source = (averaged ? this.#averages : this.fields)?.arrays[array];
    if (!source) throw new Error(`This run saved no ${array}.`);
    const values = this.#derived.get(id) ?? derive(this.placement.lattice, source.values);
    this.#derived.set(id, values);
    for (const old of [...this.#derived.keys()].slice(0, -KEPT_FIELDS)) this.#derived.delete(old);
    return values;
  }

  /** Whether shells are shown side by side. Of the statistics, only the net is known. */
  showsSides({ bothSides }: Display, id = 'cp'): boolean {
    return bothSides && this.placement.layout.extras.includes('sides') && !STATISTIC.test(id);
  }

  #ambientPressure({ points }: SurfaceFrame): (point: Vector) => number {
    const { spec } = this.record;
    const { lattice, solid, solidFacets } = this.placement;
    const sample = this.#ambient;
    if (!sample) return ambientPressure(lattice, this.fields.arrays.pressure.values, spec, solid);
    const covered = solidCells(sample.lattice, points, solidFacets, isEnclosed(spec));
    return ambientPressure(sample.lattice, sample.pressure, spec, covered);
  }

  /** On a thin shell: the net of its two sides, unless one is named. */
  onSurface(whole: SurfaceFrame, id: SurfaceQuantityId, side?: Side): Float32Array {
    const { layout, solids } = this.placement;
    return this.memo(`${id} ${side}`, [], () => {
      const surface = side ? sideOf(whole, side) : whole;
      if (id === 'wallPressure') return surface.arrays.pressure.values;
      if (id === 'meanWallPressure') return surface.arrays.meanPressure.values;
      if (id === 'rmsWallPressure') return surface.arrays.rmsPressure.values;
      if (id === 'rmsCp')
        return surface.arrays.rmsPressure.values.map((rms) => rms / dynamicPressure(layout.reference));
      if (id === 'cp') {
        const ambient = this.#ambientPressure(whole);
        return pressureCoefficients(surface, ambient, layout.reference, (body) => !side && !solids.has(body));
      }
      const unit = id === 'cf' ? dynamicPressure(layout.reference) : 1;
      return magnitude(surface.arrays.wallShearStress.values).map((shear) => shear / unit);
    });
  }

  /** Whether a vertex belongs to a container, which has its fluid inside. */
  onContainer(vertex: number): boolean {
    return this.record.spec.bodies[this.surface?.arrays.body.values[vertex] ?? -1]?.fluidSide === 'inside';
  }

  /** Makes a thing again only when its `inputs` differ from the last time. */
  memo<Value>(name: string, inputs: unknown[], make: () => Value): Value {
    const key = JSON.stringify(inputs);
    if (this.#memos.get(name)?.key !== key) this.#memos.set(name, { key, value: make() });
    return this.#memos.get(name)?.value as Value;
  }
}
