import { bodyName, SHAPE_DIMENSION, type Shape } from '../../../solver/case/body-schema.ts';
import { caseJsonSchema, type SchemaNode } from '../../../solver/case/json-schema.ts';
import { type CaseInput, type Dimension, dimensionOf } from '../../../solver/case/schema.ts';
import { centreOf, extentOf } from '../../../solver/geometry/surface.ts';
import { toVector } from '../../../solver/geometry/vector.ts';
import { editCase, getViewState, setViewState, useProject } from '../../state/project.ts';
import { selectNode } from '../../state/selection.ts';
import { roundTo } from '../../viewport/drag.ts';
import { fineRegionOf } from '../extent.ts';
import { freshName, initialValue, typeOf } from '../form/values.ts';
import { boundsOfBodies, NO_NAMES, shownBodies } from './shown-bodies.ts';

export type BodyInput = NonNullable<CaseInput['bodies']>[number];

export const bodiesOf = (spec: CaseInput): BodyInput[] => (Array.isArray(spec.bodies) ? spec.bodies : []);

/** Adds bodies, under names that are still free, and selects the last. */
export function addBodies(label: string, bodies: (BodyInput & { name: string })[], gesture?: object): void {
  const addAll = (spec: CaseInput): void => {
    for (const body of bodies)
      spec.bodies = [...bodiesOf(spec), { ...body, name: freshName(body.name, bodiesOf(spec).map(bodyName)) }];
  };
  editCase(label, addAll, gesture);
  selectNode('geometry', bodiesOf(useProject.getState().spec).length - 1);
}

/** The shapes that are described by numbers alone. */
export const primitivesOf = (dimension: Dimension): SchemaNode[] =>
  (caseJsonSchema().properties?.bodies.items?.properties?.shape.oneOf ?? []).filter((variant) => {
    const type = typeOf(variant) as Shape['type'];
    return type !== 'file' && type !== 'polygon' && (SHAPE_DIMENSION[type] ?? dimension) === dimension;
  });

/** Adds a primitive that suits the fine region, behind the bodies that are already there. */
export function addPrimitive(variant: SchemaNode): void {
  const { spec } = useProject.getState();
  const dimension = dimensionOf(spec);
  const region = fineRegionOf(spec.mesh);
  const width = Number((Math.min(...extentOf(region).slice(0, dimension)) / 2).toPrecision(1));
  const type = typeOf(variant);
  const sizes: Record<string, unknown> = {
    radius: width / 2,
    size: type === 'ellipse' ? [width, width / 2] : Array(dimension).fill(width),
    length: width,
    chord: width,
    span: dimension === 3 ? width : undefined,
    digits: '2412',
  };
  const others = boundsOfBodies(shownBodies());
  const x = others ? others.max[0] + width : region.min[0] + width;
  const position = centreOf(region)
    .with(0, x)
    .slice(0, dimension)
    .map((value) => roundTo(value, width / 10));
  const shape = initialValue(variant, dimension, sizes) as BodyInput['shape'];
  addBodies(`new ${type}`, [{ name: type, shape, position }]);
}

export function duplicateBody(index: number): void {
  const { spec } = useProject.getState();
  const body = bodiesOf(spec)[index];
  const shown = shownBodies().find((candidate) => candidate.index === index);
  const position = toVector(body.position).slice(0, dimensionOf(spec));
  if (shown) {
    const [length, width] = extentOf(shown.bounds);
    position[0] = roundTo(position[0] + length + width / 2, (length + width) / 20);
  }
  addBodies('duplication', [{ ...body, name: bodyName(body, index), position }]);
}

export function deleteBody(index: number): void {
  selectNode('geometry');
  editCase('deletion of a body', ({ bodies }) => bodies?.splice(index, 1));
}

/** Hiding changes the view only: a hidden body is still in the flow. */
export function toggleHidden(index: number): void {
  const name = bodyName(bodiesOf(useProject.getState().spec)[index], index);
  const hidden = getViewState('hidden', NO_NAMES);
  setViewState('hidden', hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name]);
}

/** Adds or removes the z axis of a case that has no bodies yet. */
export function setDimension(dimension: Dimension, gesture?: object): void {
  const change = (spec: CaseInput): void => {
    if (dimension === dimensionOf(spec)) return;
    const { mesh, boundaries } = spec;
    if (dimension === 3) {
      mesh.z = mesh.y;
      Object.assign(boundaries, { zMin: { type: 'slip' }, zMax: { type: 'slip' } });
    } else {
      delete mesh.z;
      delete boundaries.zMin;
      delete boundaries.zMax;
    }
    const velocities = Object.values(boundaries).map((face) => ('velocity' in face ? face.velocity : undefined));
    for (const vector of [
      spec.gravity,
      spec.initial?.velocity,
      ...velocities,
      ...(spec.probes ?? []).map(({ at }) => at),
    ])
      vector?.splice(2, 1, ...(dimension === 3 ? [0] : []));
  };
  editCase(`change to ${dimension}D`, change, gesture);
}
