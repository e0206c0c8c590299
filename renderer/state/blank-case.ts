import { CASE_FORMAT, type CaseInput, type Dimension } from '../../solver/case/schema.ts';

/** An empty channel, ready for a body about a metre wide. */
export function blankCase(dimension: Dimension): CaseInput {
  const spatial = dimension === 3;
  const size = spatial ? 0.1 : 0.05;
  const across = { from: -6, to: 6, fine: { from: -1, to: 1, size }, growth: 1.1 };
  const slip = { type: 'slip' } as const;
  return {
    format: CASE_FORMAT,
    name: 'Untitled case',
    mesh: {
      x: { from: -6, to: 16, fine: { from: -1, to: 3, size }, growth: 1.1 },
      y: across,
      ...(spatial && { z: across }),
    },
    fluid: { density: 1, kinematicViscosity: 0.01 },
    boundaries: {
      xMin: { type: 'inlet', velocity: spatial ? [1, 0, 0] : [1, 0] },
      xMax: { type: 'outlet' },
      yMin: slip,
      yMax: slip,
      ...(spatial && { zMin: slip, zMax: slip }),
    },
    time: { end: 30 },
    output: { fieldsEvery: 1 },
  };
}
