import type { Grid } from '../../mesh/grid.ts';
import { CellSpace } from '../cell-space.ts';
import { domainOf } from '../dice.ts';
import { SECTION_AXES, sectionOf } from '../section.ts';
import { areaVector, facetCount, measure } from '../surface.ts';
import type { Surface, Vector } from '../types.ts';
import { norm } from '../vector.ts';
import { outlineSites } from './outline.ts';
import { type Site, sheetOf } from './sheet.ts';
import { stations } from './stations.ts';

function isParallelTo(surface: Surface, axis: number): boolean {
  for (let facet = 0; facet < facetCount(surface); facet++) {
    const vector = areaVector(surface, facet);
    if (Math.abs(vector[axis]) > 1e-5 * norm(vector)) return false;
  }
  return true;
}

/**
 * Markers on a surface that runs unchanged through the whole domain, such as a cylinder across a periodic span:
 * the markers of its section, repeated in layers. A 2D flow then stays 2D. Undefined for any other surface.
 */
export function prismSites(wetted: Surface, grid: Grid, spacing: number, featureAngle: number): Site[] | undefined {
  const { min, max } = domainOf(grid);
  for (const [axis, [across, up]] of SECTION_AXES.entries()) {
    if (!isParallelTo(wetted, axis)) continue;
    const span = max[axis] - min[axis];
    const section = sectionOf(wetted, axis, min[axis] + span / Math.E);
    if (!(Math.abs((measure(section).area * span) / measure(wetted).area - 1) < 1e-4)) continue;
    const plane: Grid = { ...grid, dimension: 2, axes: [grid.axes[across], grid.axes[up]] };
    const outline = outlineSites(sheetOf(section, plane, spacing, featureAngle));
    const lift = (flat: Vector, height: number): Vector => {
      const vector: Vector = [height, height, height];
      [vector[across], vector[up]] = flat;
      return vector;
    };
    const space = new CellSpace(grid, spacing);
    const layers = stations(grid.axes[axis].cells / spacing, true, true);
    return layers.flatMap((layer) => {
      const thickness = space.position(axis, layer + layers[0]) - space.position(axis, layer - layers[0]);
      return outline.map(({ position, normal, area }) => ({
        position: lift(position, space.position(axis, layer)),
        normal: lift(normal, 0),
        area: area * thickness,
      }));
    });
  }
  return undefined;
}
