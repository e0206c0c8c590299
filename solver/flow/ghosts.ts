import { boundariesOf } from '../case/schema.ts';
import { type Expression, indices, type View } from '../kernels/expression.ts';
import type { Kernel, Store } from '../kernels/kernel.ts';
import { type Field, ownBox } from '../kernels/layout.ts';
import type { Exchange } from '../team/exchange.ts';
import { haloExchange, wrapsLocally } from '../team/halo.ts';
import { runAllTogether, type Team } from '../team/team.ts';
import type { FlowFields } from './fields.ts';
import { CENTRED } from './nodes.ts';

/** How one field goes on past the faces of the domain that are not periodic. */
export interface Extension {
  field: Field;
  /** The velocity component that it is, or `CENTRED`. */
  component: number;
  /** In ghost layers, which count from 1. Those before the first are filled elsewhere. */
  layers: [first: number, last: number];
  /** Its value on a face, seen from the cell beside it, through which it goes on in a line; null to be mirrored. */
  onFace(face: number): Expression | null;
  /** Whether it keeps that value, and does not go on in a line. */
  flat?: boolean;
}

function ghostStores(
  { grid }: FlowFields,
  { field: { here: value }, component, layers, onFace, flat }: Extension,
  face: number,
): Store[] {
  const [axis, outward] = [face >> 1, face & 1 ? 1 : -1];
  const { cells, periodic } = grid.axes[axis];
  const out = (from: View, distance: number): View => from.shift(axis, outward * distance);
  return indices(layers[1] + 1)
    .slice(layers[0])
    .map((layer): Store => {
      if (periodic) return [out(value, layer), out(value, layer - cells * Math.ceil(layer / cells))];
      if (component === axis) {
        // The flow through the face is a node itself, and the rest is reflected about it.
        const through = outward > 0 ? value : out(value, 1);
        const beyond = layer - 1;
        return [out(through, beyond), through.times(2).minus(out(through, -Math.min(beyond, cells)))];
      }
      const given = onFace(face);
      if (given && flat) return [out(value, layer), given];
      return [
        out(value, layer),
        given ? value.plus(given.minus(value).times(2 * layer)) : out(value, 1 - Math.min(layer, cells)),
      ];
    });
}

/** Fills ghost layers, along x, then y, then z; each takes in the first ghosts of the others, and so fills edges. */
export class Ghosts {
  private readonly kernelsByAxis: Kernel[][];
  private readonly halo: Exchange | null;

  /** Edges are filled so many layers deep. */
  constructor(fields: FlowFields, name: string, extensions: Extension[], edges = 1) {
    const { program, grid, layout } = fields;
    const depth = Math.max(...extensions.map(({ layers }) => layers[1]));
    this.halo = haloExchange(
      grid,
      layout,
      extensions.map(({ field }) => field),
      { below: depth, above: depth },
    );
    this.kernelsByAxis = grid.axes.map(({ periodic }, axis) =>
      (periodic && !wrapsLocally(grid, layout, axis) ? [] : [0, 1]).map((side) => {
        const cell = side * (layout.cells[axis] - 1);
        const box = ownBox(layout, (other) => {
          if (other === axis) return [cell, cell + 1];
          const beyond = other < axis ? edges : Number(other < grid.dimension);
          return [-beyond, layout.cells[other] + beyond];
        });
        const stores = extensions.flatMap((extension) => ghostStores(fields, extension, 2 * axis + side));
        return program.kernel({ name: `${name} ghosts`, ...box, stores });
      }),
    );
  }

  fill(team: Team): void {
    for (let axis = 0; axis < this.kernelsByAxis.length; axis++) runAllTogether(team, this.kernelsByAxis[axis]);
    this.halo?.run(team);
  }
}

/** The first ghosts of values at centres, mirrored. */
export const centredGhosts = (fields: FlowFields, name: string, list: Field[]): Ghosts =>
  new Ghosts(
    fields,
    name,
    list.map((field) => ({ field, component: CENTRED, layers: [1, 1], onFace: () => null })),
  );

/** The layers of the velocity beyond the first, which follow from it and so need no place in a checkpoint. */
export function outerVelocityGhosts(fields: FlowFields, reach: number): Ghosts {
  const isSlip = boundariesOf(fields.spec).map(({ type }) => type === 'slip');
  const extensions = fields.velocity.map(
    (field, component): Extension => ({
      field,
      component,
      layers: [2, reach],
      onFace: (face) =>
        isSlip[face] ? null : field.here.plus(field.here.shift(face >> 1, face & 1 ? 1 : -1)).times(0.5),
    }),
  );
  return new Ghosts(fields, 'outer', extensions, 2);
}
