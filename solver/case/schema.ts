import { z } from 'zod';
import { bodySchema } from './body-schema.ts';
import { compressibleSchema, wallTemperature } from './compressible-schema.ts';
import { freeSurfaceSchema } from './free-surface-schema.ts';
import { meshSchema } from './mesh-schema.ts';
import { methodSchema } from './method-schema.ts';
import { convectionSchema, drivingSchema, scalarSchema, scalarValue, turbulenceSchema } from './transport-schema.ts';
import { described, formula, label, positive, variant, vector, vectorOf } from './values.ts';

export const CASE_FORMAT = 1;
export const AXIS_NAMES = ['x', 'y', 'z'] as const;
/** The face at `side` (0 low, 1 high) of `axis` is `FACE_NAMES[2 * axis + side]`. */
export const FACE_NAMES = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'] as const;
export type FaceName = (typeof FACE_NAMES)[number];

const velocity = (description: string): z.ZodArray<typeof formula> =>
  described(vectorOf(formula), 'Velocity', description, 'm/s');

const boundary = z.discriminatedUnion('type', [
  variant('inlet', 'Inlet', 'The velocity is given.', {
    velocity: velocity('Numbers, or expressions in x, y, z, t.'),
    scalar: scalarValue('its initial value'),
  }),
  variant(
    'outlet',
    'Outlet',
    'The flow is carried out, as much of it as comes in. Mean pressure is zero here. With a free surface it is open both ways, and holds the pressure of the fluids at rest.',
    {},
  ),
  variant('wall', 'Wall', 'No slip.', {
    velocity: velocity('For a sliding wall; numbers or expressions.').optional(),
    scalar: scalarValue('no flux'),
    temperature: wallTemperature,
  }),
  variant('slip', 'Slip', 'No flow through, no friction: a far side or a plane of symmetry.', {
    scalar: scalarValue('no flux'),
  }),
  variant('periodic', 'Periodic', 'What leaves here enters through the opposite face.', {}),
]);
const face = (title: string): typeof boundary =>
  described(boundary, title, 'The condition on this face of the domain.');

const boundaries = z.strictObject({
  xMin: face('X min'),
  xMax: face('X max'),
  yMin: face('Y min'),
  yMax: face('Y max'),
  zMin: face('Z min').optional(),
  zMax: face('Z max').optional(),
});

const fluid = z.strictObject({
  density: described(positive, 'Density', 'Air is 1.2, water 998.', 'kg/m³').default(1),
  kinematicViscosity: described(z.number().min(0), 'Kinematic viscosity', 'Air is 1.5e-5, water 1e-6.', 'm²/s'),
});

const initial = z.strictObject({
  velocity: velocity('Made free of divergence before the first step. Default: what the inlets drive.').optional(),
  pressure: described(
    formula,
    'Pressure',
    'Its mean is the mean pressure of a domain with no outlet; the rest follows from the velocity. In compressible flow it is taken as given, above the ambient pressure. Default 0.',
    'Pa',
  ).optional(),
  disturbance: described(
    z.number().min(0).max(1),
    'Disturbance',
    'A sideways nudge behind each body, as a share of the stream, so that an unstable wake sheds early. Default: 0.1 above Re 45, otherwise 0.',
  ).optional(),
});

const numerics = z.strictObject({
  convection: convectionSchema,
  diffusion: described(
    z.enum(['auto', 'explicit', 'implicit']),
    'Diffusion',
    'Implicit (Crank-Nicolson) diffusion allows longer steps in viscous flow. Auto takes it where that saves time.',
  ).default('auto'),
  precision: described(
    z.enum(['double', 'single']),
    'Precision',
    'Single needs half the memory and is faster.',
  ).default('double'),
  pressureTolerance: described(
    positive.max(0.01),
    'Pressure tolerance',
    'For methods whose pressure is found by iteration: the divergence that may be left, times the cell size, over the reference velocity.',
  ).default(1e-6),
});

const time = z.strictObject({
  end: described(positive, 'End', 'The run ends exactly here.', 's'),
  cfl: described(
    positive.max(1.7),
    'Courant number',
    'Sets the adaptive step: cells crossed per step, summed over the axes. Default 1.2; central differences are stable up to 1.7, and the other schemes are held to their own limits. With a free surface the default is 0.8, and the most is 1. In compressible flow it counts the sound too, and the default is 1.7.',
  ).optional(),
  step: described(
    positive,
    'Fixed step',
    'Replaces the adaptive step. Shortened where needed to land on output times.',
    's',
  ).optional(),
});

const reference = z.strictObject({
  velocity: described(
    positive,
    'Velocity',
    'Default: the mean inlet speed, else the driven bulk velocity, else the fastest wall, body or initial flow.',
    'm/s',
  ).optional(),
  length: described(
    positive,
    'Length',
    'Default: the first body’s width across the stream, or an aerofoil’s chord.',
    'm',
  ).optional(),
  area: described(
    positive,
    'Area',
    'Default: the length in 2D; in 3D the first body’s frontal area, or a wing’s planform.',
    'm²',
  ).optional(),
});

const probe = z.strictObject({
  name: described(label, 'Name', 'Names the probe in results.'),
  at: described(vector, 'Position', 'A point inside the domain.', 'm'),
  body: described(
    label,
    'On body',
    'Makes it a pressure tap on the body of this name: it sits on the nearest point of that surface, and moves with it.',
  ).optional(),
});

const output = z.strictObject({
  fieldsEvery: described(
    positive,
    'Fields every',
    'Simulated time between saved fields. The final state is always saved.',
    's',
  ).optional(),
  checkpointEvery: described(
    positive,
    'Checkpoint every',
    'Simulated time between checkpoints. One is also written about twice a minute, on stopping and at the end.',
    's',
  ).optional(),
  averageFrom: described(
    z.number().min(0),
    'Average from',
    'From this time on, mean and rms fields and wall pressures are gathered.',
    's',
  ).optional(),
});

/** The keys of a case. `checkCase` adds the checks that span several keys. */
export const caseSchema = z.strictObject({
  $schema: z.string().optional(),
  format: described(z.literal(CASE_FORMAT), 'Format', 'The version of the case format.'),
  name: described(z.string().max(200), 'Name', 'Shown in the window and in reports.').default('Untitled case'),
  description: described(z.string().max(5000), 'Description', 'Free text.').optional(),
  mesh: described(meshSchema, 'Mesh', 'The domain and its Cartesian cells.'),
  fluid: described(fluid, 'Fluid', 'A Newtonian fluid. It is incompressible unless "compressible" is given.'),
  compressible: described(
    compressibleSchema,
    'Compressible flow',
    'Makes the fluid an ideal gas, which carries sound.',
  ).optional(),
  gravity: described(
    vector,
    'Gravity',
    'Adds hydrostatic pressure and buoyancy; along a periodic axis it drives the flow.',
    'm/s²',
  ).optional(),
  freeSurface: described(
    freeSurfaceSchema,
    'Free surface',
    'A second fluid, such as air over water, and the surface between the two.',
  ).optional(),
  driving: described(
    drivingSchema,
    'Driving',
    'A mean pressure gradient that pushes the fluid along periodic axes.',
  ).optional(),
  turbulence: described(
    turbulenceSchema,
    'Turbulence model',
    'An eddy viscosity: for the scales under the cell size (large-eddy simulation), or for all the turbulence (k-omega).',
  ).optional(),
  scalar: described(
    scalarSchema,
    'Passive scalar',
    'A temperature or concentration that the flow carries, and that does not act on it.',
  ).optional(),
  boundaries: described(boundaries, 'Boundaries', 'One condition for each face of the domain.'),
  initial: described(initial, 'Initial state', 'The flow at time zero.').prefault({}),
  bodies: described(z.array(bodySchema).max(1000), 'Bodies', 'The immersed bodies.').default([]),
  method: described(methodSchema, 'Method', 'How the bodies act on the flow.').default({ type: 'auto' }),
  numerics: described(numerics, 'Numerics', 'Settings of the discretisation.').prefault({}),
  time: described(time, 'Time', 'How long to run, and in what steps.'),
  reference: described(
    reference,
    'Reference',
    'The scales of force coefficients and of the Reynolds and Strouhal numbers.',
  ).prefault({}),
  probes: described(
    z.array(probe).max(1000),
    'Probes',
    'Points where velocity and pressure are recorded each step.',
  ).default([]),
  output: described(output, 'Output', 'What is saved, and how often.').prefault({}),
});

/** A case as it is written: keys that have defaults may be missing. */
export type CaseInput = z.input<typeof caseSchema>;
/** A checked case, with its defaults filled in. */
export type Case = z.output<typeof caseSchema>;
export type Boundary = z.output<typeof boundary>;
export type Precision = Case['numerics']['precision'];
export type Dimension = 2 | 3;

export const dimensionOf = (spec: Pick<CaseInput, 'mesh'>): Dimension => (spec.mesh.z ? 3 : 2);

/** The conditions on the faces that the case has, in the order of `FACE_NAMES`. */
export const boundariesOf = (spec: Pick<Case, 'boundaries'>): Boundary[] =>
  FACE_NAMES.flatMap((name) => spec.boundaries[name] ?? []);
