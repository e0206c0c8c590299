import type { Grid } from '../../mesh/grid.ts';
import { CellSpace, diceAtStretching, finestWidth } from '../cell-space.ts';
import { domainOf } from '../dice.ts';
import { cornerNormals, sharpSides, splitAtSides, vertexNormals } from '../normals.ts';
import { linkSides } from '../topology.ts';
import type { Surface, Vector } from '../types.ts';

/** A facet that is within this many cells of the round surface through its neighbours stands for that surface. */
const FACETING = 0.25;

/** A marker before it is snapped to the surface and its depth is measured. In world coordinates. */
export interface Site {
  position: Vector;
  normal: Vector;
  area: number;
}

/** The wetted part of a surface, seen in the two spaces that placing markers needs. */
export interface Sheet {
  world: Surface;
  /** The same facets where markers are 1 apart. */
  scaled: Surface;
  /** The same facets, no longer joined across sharp sides. */
  split: Surface;
  space: CellSpace;
  featureAngle: number;
  ring: Uint32Array;
  sharp: Uint8Array;
  /** Smoothed normals at the corners of a facet. */
  normalsOf(facet: number): Vector[];
  /** One bit for each face of the domain that a vertex lies in. */
  facesAt(vertex: number): number;
}

/** `wetted` is already clipped to the domain. */
export function sheetOf(wetted: Surface, grid: Grid, spacing: number, featureAngle: number): Sheet {
  const world = diceAtStretching(wetted, grid);
  const space = new CellSpace(grid, spacing);
  const ring = linkSides(world);
  const sharp = sharpSides(world, ring, featureAngle);
  const split = splitAtSides(world, ring, sharp);
  const normals = vertexNormals(split);
  const tolerance = FACETING * finestWidth(grid, world);
  const { min, max } = domainOf(grid);
  return {
    ...{ world, scaled: space.mapSurface(world), split, space, featureAngle, ring, sharp },
    normalsOf: (facet) => cornerNormals(split, normals, facet, tolerance),
    facesAt: (vertex) =>
      grid.axes.reduce((bits, _, axis) => {
        const at = world.points[3 * vertex + axis];
        return bits | ((at === min[axis] ? 1 : at === max[axis] ? 2 : 0) << (2 * axis));
      }, 0),
  };
}
