import type { CaseInput } from '../../solver/case/schema.ts';

/** A square from a point list in a coarse stream: a case with a file that runs in a moment. */
export const smallCase = (changes: Partial<CaseInput> = {}): CaseInput => ({
  format: 1,
  name: 'Square',
  mesh: { x: { from: -2, to: 4, cells: 48 }, y: { from: -2, to: 2, cells: 32 } },
  fluid: { kinematicViscosity: 0.05 },
  boundaries: {
    xMin: { type: 'inlet', velocity: [1, 0] },
    xMax: { type: 'outlet' },
    yMin: { type: 'slip' },
    yMax: { type: 'slip' },
  },
  bodies: [{ name: 'square', shape: { type: 'file', path: 'square.csv' } }],
  time: { end: 0.5 },
  ...changes,
});

export const SQUARE = new TextEncoder().encode('x,y\n-0.5,-0.5\n0.5,-0.5\n0.5,0.5\n-0.5,0.5\n-0.5,-0.5\n');
