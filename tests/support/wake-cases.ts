import type { CaseInput } from '../../solver/case/schema.ts';

const slip = { type: 'slip' } as const;
const axis = (from, to, fineFrom, fineTo, size) => ({
  from,
  to,
  fine: { from: fineFrom, to: fineTo, size },
  growth: 1.15,
});

/** A cylinder at Re 100 with ten cells across it: it sheds within a few seconds of wall time. */
export const cylinder = (changes: Partial<CaseInput> = {}): CaseInput => ({
  format: 1,
  name: 'Cylinder',
  mesh: { x: axis(-8, 16, -1, 6, 0.1), y: axis(-8, 8, -1.3, 1.3, 0.1) },
  fluid: { kinematicViscosity: 0.01 },
  boundaries: { xMin: { type: 'inlet', velocity: [1, 0] }, xMax: { type: 'outlet' }, yMin: slip, yMax: slip },
  bodies: [{ name: 'cylinder', shape: { type: 'circle', radius: 0.5 } }],
  probes: [{ name: 'wake', at: [3, 0] }],
  time: { end: 90 },
  output: { fieldsEvery: 10, averageFrom: 54 },
  ...changes,
});

/** A sphere at Re 100 with eight cells across it. */
export const sphere = (changes: Partial<CaseInput> = {}): CaseInput => ({
  ...cylinder(),
  name: 'Sphere',
  mesh: { x: axis(-3, 7, -1, 2, 0.125), y: axis(-3, 3, -1, 1, 0.125), z: axis(-3, 3, -1, 1, 0.125) },
  boundaries: { ...cylinder().boundaries, xMin: { type: 'inlet', velocity: [1, 0, 0] }, zMin: slip, zMax: slip },
  bodies: [{ name: 'sphere', shape: { type: 'sphere', radius: 0.5 } }],
  probes: [],
  initial: { disturbance: 0 },
  time: { end: 8 },
  output: { fieldsEvery: 4 },
  ...changes,
});
