// The decaying Taylor-Green vortex, carried along by a uniform stream so that convection matters too.

import { CENTRED, nodesOf } from '../../solver/flow/nodes.ts';
import { allFaces } from './cases.ts';
import { cellsOf } from './grids.ts';
import { march } from './run.ts';

const [VISCOSITY, STREAM, END] = [0.05, [1, 0.5], 1];

/**
 * u, v and p. With `width`, the exact solution of the equations discretised in space on square cells of that width:
 * the same vortex, with the differences' wavenumbers in its speed, decay and pressure. Only the time error is then left.
 */
function exact([x, y], width) {
  const [speed, decay, pressure] = width
    ? [Math.sin(width) / width, (Math.sin(width / 2) / (width / 2)) ** 2, Math.cos(width / 2) ** 2]
    : [1, 1, 1];
  const [across, up] = [x - speed * STREAM[0] * END, y - speed * STREAM[1] * END];
  const amplitude = Math.exp(-2 * VISCOSITY * decay * END);
  return [
    STREAM[0] + amplitude * Math.sin(across) * Math.cos(up),
    STREAM[1] - amplitude * Math.cos(across) * Math.sin(up),
    ((pressure * amplitude ** 2) / 4) * (Math.cos(2 * across) + Math.cos(2 * up)),
  ];
}

/** The largest errors of velocity and pressure, and the scaled divergence. */
export function taylorGreenErrors({ cells, steps, clustering = 1, inTimeOnly = false, diffusion = 'explicit' }) {
  const axis = { from: 0, to: 2 * Math.PI, cells, clustering };
  const input = {
    mesh: { x: axis, y: axis },
    fluid: { kinematicViscosity: VISCOSITY },
    boundaries: allFaces(2, 'periodic'),
    initial: { velocity: [`${STREAM[0]} + sin(x)*cos(y)`, `${STREAM[1]} - cos(x)*sin(y)`] },
    numerics: { diffusion },
    time: { end: END },
  };
  return march(input, steps, ({ fields: { grid, layout, velocity, pressure }, monitor }) => {
    const errors = [...velocity, pressure].map(({ block }, index) => {
      const nodes = grid.axes.map((along, each) => nodesOf(along, each === (index < 2 ? index : CENTRED)));
      let worst = 0;
      for (const { cell, element } of cellsOf(layout)) {
        const expected = exact([nodes[0][cell[0] + 1], nodes[1][cell[1] + 1]], inTimeOnly ? (2 * Math.PI) / cells : 0)[
          index
        ];
        worst = Math.max(worst, Math.abs(block.values[element] - (index === 2 ? monitor.pressureLevel : 0) - expected));
      }
      return worst;
    });
    return { velocity: Math.max(errors[0], errors[1]), pressure: errors[2], divergence: monitor.divergence };
  });
}

/** The order that two errors show when the second has half the cell or step. */
export const orderOf = (coarse, fine) => Math.log2(coarse / fine);
