import { caseJsonSchema, type SchemaNode } from '../../../solver/case/json-schema.ts';
import { type CaseInput, dimensionOf, FACE_NAMES } from '../../../solver/case/schema.ts';
import { editCase } from '../../state/project.ts';
import { initialValue, typeOf } from '../form/values.ts';

const faceSchema = (face: number): SchemaNode =>
  caseJsonSchema().properties?.boundaries.properties?.[FACE_NAMES[face]] ?? {};

export const faceTitle = (face: number): string => faceSchema(face).title ?? FACE_NAMES[face];

export const BOUNDARY_TYPES = (faceSchema(0).oneOf ?? []).map((node) => ({
  value: typeOf(node),
  label: node.title ?? '',
  node,
}));

export const facesOf = (spec: CaseInput): number[] => [...FACE_NAMES.keys()].slice(0, 2 * dimensionOf(spec));

export const boundaryTypeOf = (spec: CaseInput, face: number): string => spec.boundaries[FACE_NAMES[face]]?.type ?? '';

export const boundaryTitle = (type: string): string =>
  BOUNDARY_TYPES.find(({ value }) => value === type)?.label ?? 'Not set';

/** The design token of a type of boundary. */
export const boundaryColor = (type: string): string =>
  ['inlet', 'outlet', 'slip', 'periodic'].includes(type) ? `--${type}` : '--wall';

/** Sets a face's type. Periodic faces come and go in pairs, and a new inlet blows inwards. */
export function setBoundary(face: number, type: string): void {
  editCase('change of a boundary', (spec) => {
    const previous = boundaryTypeOf(spec, face);
    if (previous === type) return;
    const dimension = dimensionOf(spec);
    const velocity = Array.from({ length: dimension }, (_, axis) => (axis === face >> 1 ? 1 - 2 * (face & 1) : 0));
    const node = BOUNDARY_TYPES.find(({ value }) => value === type)?.node ?? {};
    const paired = type === 'periodic' || (previous === 'periodic' && boundaryTypeOf(spec, face ^ 1) === previous);
    const opposite = type === 'inlet' ? 'outlet' : type === 'outlet' ? 'wall' : type;
    Object.assign(spec.boundaries, {
      [FACE_NAMES[face]]: initialValue(node, dimension, type === 'inlet' && { velocity }),
      ...(paired && { [FACE_NAMES[face ^ 1]]: { type: opposite } }),
    });
  });
}
