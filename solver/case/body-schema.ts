import { z } from 'zod';
import { wallTemperature } from './compressible-schema.ts';
import { motionSchema } from './motion-schema.ts';
import { scalarValue } from './transport-schema.ts';
import { described, formula, label, positive, variant, vector, vectorOf } from './values.ts';

export const METRES_PER_UNIT = { m: 1, cm: 0.01, mm: 0.001, um: 1e-6, in: 0.0254, ft: 0.3048 } as const;
export type LengthUnit = keyof typeof METRES_PER_UNIT;

const length = (title: string, description: string): z.ZodNumber => described(positive, title, description, 'm');
const radius = length('Radius', 'Measured from the shape’s origin.');
const sizes = (count: number, description: string): z.ZodArray<z.ZodNumber> =>
  described(z.array(positive).length(count), 'Size', description, 'm');
const axisName = z.enum(['x', 'y', 'z']);
const span = length('Span', 'Extent along z, centred on the origin. 3D only.');

export const shapeSchema = z.discriminatedUnion('type', [
  variant('circle', 'Circle', 'A 2D circle round the origin.', { radius }),
  variant('rectangle', 'Rectangle', 'A 2D rectangle centred on the origin.', {
    size: sizes(2, 'Edges along x and y.'),
  }),
  variant('ellipse', 'Ellipse', 'A 2D ellipse centred on the origin.', { size: sizes(2, 'Diameters along x and y.') }),
  variant('polygon', 'Polygon', 'A closed 2D outline.', {
    points: described(
      z.array(z.array(z.number()).length(2)).min(3).max(100_000),
      'Corners',
      'In order, either way round.',
      'm',
    ),
  }),
  variant('sphere', 'Sphere', 'A sphere round the origin.', { radius }),
  variant('box', 'Box', 'A 3D box centred on the origin.', { size: sizes(3, 'Edges along x, y and z.') }),
  variant('cylinder', 'Cylinder', 'A 3D cylinder along z, centred on the origin.', {
    radius,
    length: length('Length', 'Extent along its axis.'),
  }),
  variant('plate', 'Plate', 'A flat plate of no thickness along x, centred on the origin.', {
    chord: length('Chord', 'Extent along x.'),
    span: span.optional(),
  }),
  variant('naca', 'NACA aerofoil', 'A four-digit section along x, its leading edge at the origin.', {
    digits: described(
      z.string().regex(/^\d{4}$/, 'expected four digits in quotes, such as "2412"'),
      'Digits',
      'Camber, its place, and thickness.',
    ),
    chord: length('Chord', 'Extent along x.'),
    span: span.optional(),
  }),
  variant(
    'file',
    'File',
    'STL, OBJ, PLY or STEP in 3D; an aerofoil table, a point list or a section of a 3D file in 2D.',
    {
      path: described(z.string().min(1), 'File', 'Relative to the case file.'),
      unit: described(
        z.enum(Object.keys(METRES_PER_UNIT) as [LengthUnit]),
        'Unit',
        'What 1 means in the file.',
      ).default('m'),
      part: described(z.int().min(0), 'Part', 'Takes one connected part, counted from 0. Default: all.').optional(),
      section: described(
        z.strictObject({
          normal: described(axisName, 'Normal', 'The axis across the cutting plane.').default('z'),
          at: described(
            z.number(),
            'At',
            'Where the plane cuts that axis, in the file’s unit. Default: the middle.',
          ).optional(),
        }),
        'Section',
        'Cuts a 3D file with a plane to make a 2D body.',
      ).optional(),
    },
  ),
]);

const markers = z.strictObject({
  spacing: described(
    z.number().min(0.1).max(2),
    'Spacing',
    'Distance between markers, in cells. Default: 1, or less for a method that needs it.',
  ).optional(),
  featureAngle: described(
    z.number().min(1).max(180),
    'Feature angle',
    'Edges and corners sharper than this keep markers of their own.',
    '°',
  ).default(40),
  path: described(z.string().min(1), 'Marker file', 'A CSV of markers to use in place of generated ones.').optional(),
});

export const bodySchema = z.strictObject({
  name: described(label, 'Name', 'Names the body in results. Default: body1, body2 and so on.').optional(),
  shape: described(shapeSchema, 'Shape', 'A primitive or a geometry file.'),
  position: described(
    vector,
    'Position',
    'Where the shape’s own origin goes. Moments are taken about it.',
    'm',
  ).optional(),
  rotation: described(
    z.union([z.number(), z.array(z.number()).length(3)], { error: 'expected one angle in 2D, or three in 3D' }),
    'Rotation',
    'Anticlockwise about the shape’s origin. In 3D three angles, applied about x, then y, then z.',
    '°',
  ).optional(),
  scale: described(positive, 'Scale', 'Enlarges the shape about its origin.').default(1),
  fluidSide: described(
    z.enum(['outside', 'inside']),
    'Fluid side',
    'The side of the surface that is wetted: inside for a pipe or a container.',
  ).default('outside'),
  scalar: scalarValue('no flux'),
  temperature: wallTemperature,
  motion: described(motionSchema, 'Motion', 'How the body moves.').default({ type: 'fixed' }),
  surfaceVelocity: described(
    vectorOf(formula),
    'Surface velocity',
    'Added to the wall’s own, for a belt, a spinning round body, blowing or suction. Numbers, or expressions in x, y, z, t. Needs a method that closes faces to the pressure, such as least-squares or bdim; auto picks one.',
    'm/s',
  ).optional(),
  markers: described(markers, 'Markers', 'The points at which the body holds the fluid.').prefault({}),
});

export type Shape = z.output<typeof shapeSchema>;
export type BodySpec = z.output<typeof bodySchema>;

/** The dimension that a shape belongs to; shapes that are absent here serve both. */
export const SHAPE_DIMENSION: Partial<Record<Shape['type'], 2 | 3>> = {
  circle: 2,
  rectangle: 2,
  ellipse: 2,
  polygon: 2,
  sphere: 3,
  box: 3,
  cylinder: 3,
};

export const bodyName = (body: Pick<BodySpec, 'name'>, index: number): string => body.name ?? `body${index + 1}`;
