// Small cases that between them use all that runs on a split grid. In each, a body lies across the borders of 2 to 4 ranks.

import { allFaces, refined, tunnel } from './cases.ts';

const span = (from, to, cells) => ({ from, to, cells });
const periodic = (...axes) =>
  Object.fromEntries(axes.flatMap((axis) => ['Min', 'Max'].map((side) => [`${axis}${side}`, { type: 'periodic' }])));
const [sphere, circle] = ['sphere', 'circle'].map((type) => ({ type, radius: 0.5 }));
const bdim = { method: { type: 'bdim' } };

/** A spinning sphere goes from z = -0.7 to 0.7 in a stream. `cells` are across it. */
export const crossingSphere = (cells = 6) => ({
  mesh: {
    x: refined(-2, 4, -0.8, 1, 1 / cells, 1.3),
    y: refined(-2, 2, -0.8, 0.8, 1 / cells, 1.3),
    z: span(-2, 2, 4 * cells + 1),
  },
  fluid: { kinematicViscosity: 0.02 },
  boundaries: tunnel(3),
  bodies: [
    {
      name: 'sphere',
      shape: sphere,
      position: [0, 0, -0.7],
      motion: { type: 'prescribed', displacement: [0, 0, '0.7*(1-cos(2*t))'], rotation: [0, '40*t', 0] },
    },
  ],
  probes: [
    { name: 'wake', at: [1.5, 0.1, 0] },
    { name: 'corner', at: [4, 2, 2] },
    { name: 'nose', at: [-0.5, 0, -0.7], body: 'sphere' },
  ],
  time: { end: 1.5 },
  output: { fieldsEvery: 0.5, averageFrom: 0.5 },
});

const settling = {
  mesh: { x: span(-1.5, 1.5, 18), y: span(-1.5, 1.5, 18), z: span(0, 4, 24) },
  fluid: { kinematicViscosity: 0.3 },
  gravity: [0, 0, -9.81],
  boundaries: allFaces(3, 'wall'),
  bodies: [{ name: 'ball', shape: sphere, position: [0.2, 0, 2.15], motion: { type: 'free', density: 3 } }],
  time: { end: 0.4 },
};

const plane = {
  mesh: { x: refined(-3, 6, -1, 1.5, 0.1, 1.2), y: refined(-3, 3, -1.2, 1.2, 0.1, 1.2) },
  fluid: { kinematicViscosity: 0.01 },
  boundaries: { ...tunnel(2), xMin: { type: 'inlet', velocity: ['1+0.1*y*sin(3*t)', 0] } },
  bodies: [{ name: 'cylinder', shape: circle, position: [0, 0.05] }],
  probes: [{ name: 'wake', at: [1.5, 0] }],
  time: { end: 0.6 },
};

/** The stream is along the split axis, and a wall cuts the body. */
const upright = {
  mesh: { x: span(0, 2, 14), y: refined(-1.5, 1.5, -0.7, 0.7, 0.14, 1.3), z: span(-2, 2, 29) },
  fluid: { kinematicViscosity: 0.5 },
  boundaries: {
    ...allFaces(3, 'wall'),
    zMax: { type: 'inlet', velocity: [0, 0, '-1-0.2*x*t'] },
    zMin: { type: 'outlet' },
  },
  bodies: [{ name: 'bump', shape: sphere, position: [0.1, 0, 0] }],
  time: { end: 0.2 },
};

const driven = {
  mesh: { x: span(0, 3, 30), y: span(-1.5, 1.5, 30) },
  fluid: { kinematicViscosity: 0.05 },
  boundaries: periodic('x', 'y'),
  driving: { type: 'flow-rate', bulkVelocity: [0.3, 1] },
  bodies: [
    { name: 'tube', shape: circle, position: [1.5, 0.6], motion: { type: 'prescribed', displacement: [0, '2*t^2'] } },
  ],
  time: { end: 0.8 },
};

const container = {
  mesh: { x: span(-1.6, 1.6, 32), y: span(-1.6, 1.6, 32) },
  fluid: { kinematicViscosity: 0.05 },
  boundaries: allFaces(2, 'wall'),
  bodies: [
    { name: 'drum', shape: { type: 'circle', radius: 1.1 }, fluidSide: 'inside' },
    { name: 'rotor', shape: { ...circle, radius: 0.4 }, motion: { type: 'prescribed', rotation: '90*t^2' } },
  ],
  time: { end: 0.5 },
};

/** The direct solver cuts the wider one across x, and the other across y. */
const eddies = (convection) => ({
  mesh: {
    x: span(0, 6.28, convection === 'weno5' ? 12 : 32),
    y: { ...span(0, 2, 14), clustering: 1.5 },
    z: span(0, 3.14, 13),
  },
  fluid: { kinematicViscosity: 0.001 },
  boundaries: { ...allFaces(3, 'wall'), ...periodic('x', 'z') },
  initial: { velocity: ['y*(2-y)*(1+0.3*sin(2*z))', '0.2*sin(x)*cos(2*z)*y*(2-y)', '0.3*cos(x)*y'] },
  turbulence: { type: 'wale' },
  numerics: { convection },
  probes: [{ name: 'seam', at: [1, 0.5, 0.02] }],
  time: { end: 1 },
});

/** Two walls part the channel in three, and one part is sealed at each end: regions that span several ranks. */
const chambers = {
  ...plane,
  ...bdim,
  mesh: { x: span(0, 3, 30), y: span(-2, 2, 41) },
  boundaries: {
    ...allFaces(2, 'wall'),
    yMin: { type: 'wall', velocity: [1, 0] },
    yMax: { type: 'wall', velocity: [-1, 0] },
  },
  bodies: [
    { name: 'upright', shape: { type: 'rectangle', size: [0.6, 5] }, position: [1, 0] },
    { name: 'shelf', shape: { type: 'rectangle', size: [2, 0.6] }, position: [2.2, 0.1] },
  ],
  probes: [{ name: 'chamber', at: [2.2, 1] }],
};

export const SPLIT_CASES = {
  'fixed cylinder': plane,
  'settling sphere': settling,
  'stream along z': upright,
  'driven, periodic': driven,
  container,
  'eddies, weno5': eddies('weno5'),
  'eddies, central4': eddies('central4'),
  'bdim, free sphere': { ...settling, ...bdim, time: { end: 0.2 } },
  'bdim, stream along z': { ...upright, ...bdim },
  'bdim, driven, periodic': { ...driven, ...bdim },
  'bdim, sealed chambers': chambers,
  'bdim, flapping sheet': {
    ...plane,
    ...bdim,
    bodies: [
      {
        name: 'sheet',
        shape: { type: 'plate', chord: 1 },
        rotation: 70,
        motion: { type: 'prescribed', displacement: ['0.2*y*sin(3*t)', 0] },
      },
    ],
  },
};
