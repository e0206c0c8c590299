// The solver's staggered, padded fields as result frames: plain arrays at cell centres. A rank's frames
// have the faces of the whole grid, and the values of its own cells.

import type { SolvedFields } from '../flow/fields.ts';
import { PressureGauge } from '../flow/gauge.ts';
import { type Field, ownCells } from '../kernels/layout.ts';
import type { DataArray, FieldFrame } from '../results/types.ts';
import type { CellPart } from '../results/vtk-write.ts';
import type { Observer } from './observer.ts';

export function ownPart({ grid, layout }: SolvedFields): CellPart {
  const axis = grid.dimension - 1;
  const [first, end] = ownCells(layout, axis).map((sheets) => sheets * (grid.cells / layout.cells[axis]));
  return { first, count: end - first, whole: grid.cells };
}

/** Calls `visit` for each row of cells, with its first element in a field, its first cell in a frame, and its y and z. */
function eachRow(
  { grid, layout }: SolvedFields,
  visit: (element: number, cell: number, y: number, z: number) => void,
): void {
  const { cells, strides, origin } = layout;
  const [rows, planes] = [ownCells(layout, 1), ownCells(layout, 2)];
  for (let plane = planes[0], cell = 0; plane < planes[1]; plane++) {
    for (let row = rows[0]; row < rows[1]; row++, cell += cells[0]) {
      const element = origin + row * strides[1] + plane * strides[2];
      visit(element, cell, grid.axes[1].centres[row], grid.axes[2]?.centres[plane] ?? 0);
    }
  }
}

/** Each component is the mean of its value in the cell and that `below[axis]` elements before. */
function packVector(fields: SolvedFields, vector: Field[], below: readonly number[], { values }: DataArray): void {
  const [columns] = fields.layout.cells;
  eachRow(fields, (element, cell) => {
    for (let axis = 0; axis < vector.length; axis++) {
      const source = vector[axis].block.values;
      const before = element - below[axis];
      for (let column = 0; column < columns; column++) {
        values[3 * (cell + column) + axis] = 0.5 * (source[element + column] + source[before + column]);
      }
    }
  });
}

function packScalar(
  fields: SolvedFields,
  { block }: Field,
  { values }: DataArray,
  convert: (value: number, x: number, y: number, z: number) => number = (value) => value,
): void {
  const { centres } = fields.grid.axes[0];
  eachRow(fields, (element, cell, y, z) => {
    for (let column = 0; column < centres.length; column++) {
      values[cell + column] = convert(block.values[element + column], centres[column], y, z);
    }
  });
}

function emptyFrame(fields: SolvedFields, components: Record<string, 1 | 3>): FieldFrame {
  const [x, y, z = Float64Array.of(0)] = fields.grid.axes.map((axis) => axis.faces);
  const arrays = Object.entries(components).map(([name, count]) => [
    name,
    { components: count, values: new Float32Array(count * ownPart(fields).count) },
  ]);
  return { time: 0, faces: [x, y, z], arrays: Object.fromEntries(arrays) };
}

/** The fields now. Pass the last frame to have its arrays used again. */
export function fieldFrame({ simulation, gauge }: Observer, time: number, reused?: FieldFrame): FieldFrame {
  const { fields } = simulation;
  const extras = Object.entries(simulation.extraFields());
  const frame =
    reused ??
    emptyFrame(fields, { velocity: 3, pressure: 1, ...Object.fromEntries(extras.map(([name]) => [name, 1])) });
  for (const [name, field] of extras) packScalar(fields, field, frame.arrays[name]);
  packVector(fields, fields.velocity, fields.staggered ? fields.layout.strides : [0, 0, 0], frame.arrays.velocity);
  packScalar(fields, fields.pressure, frame.arrays.pressure, (value, x, y, z) => gauge.pascals(value, x, y, z));
  return { ...frame, time };
}

export function averagesFrame(
  { simulation: { fields, flow, scalar, averages } }: Observer,
  time: number,
): FieldFrame | null {
  if (!averages) return null;
  const { dimension } = fields.grid;
  const gauge = new PressureGauge(fields.spec, fields.grid);
  if (flow?.driving) gauge.setDriving(flow.driving.state.mean);
  const frame = emptyFrame(fields, {
    meanVelocity: 3,
    meanPressure: 1,
    rmsVelocity: 3,
    rmsPressure: 1,
    ...(scalar && { meanScalar: 1, rmsScalar: 1 }),
  });
  const { meanVelocity, meanPressure, rmsVelocity, rmsPressure } = frame.arrays;
  packVector(fields, averages.means.slice(0, dimension), [0, 0, 0], meanVelocity);
  packVector(fields, averages.variances.slice(0, dimension), [0, 0, 0], rmsVelocity);
  for (let index = 0; index < rmsVelocity.values.length; index++)
    rmsVelocity.values[index] = Math.sqrt(rmsVelocity.values[index]);
  packScalar(fields, averages.means[dimension], meanPressure, (value, x, y, z) => gauge.pascals(value, x, y, z));
  packScalar(fields, averages.variances[dimension], rmsPressure, (value) => gauge.density * Math.sqrt(value));
  if (scalar) {
    packScalar(fields, averages.means[dimension + 1], frame.arrays.meanScalar);
    packScalar(fields, averages.variances[dimension + 1], frame.arrays.rmsScalar, Math.sqrt);
  }
  return { ...frame, time };
}
