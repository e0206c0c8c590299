import vtkCellArray from '@kitware/vtk.js/Common/Core/CellArray';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { useLayoutEffect, useRef } from 'react';
import { mix } from '../../solver/geometry/vector.ts';
import { type Color, tokenColor, useTheme } from '../state/theme.ts';
import { type DepthLift, liftInDepth } from './depth-lift.ts';
import { getScene } from './scene.ts';

export interface ShapeData {
  /** x, y, z of each point. */
  points: Float32Array | Float64Array;
  /** Point indices: one per dot, two per line, three per triangle. */
  verts?: ArrayLike<number>;
  lines?: ArrayLike<number>;
  triangles?: ArrayLike<number>;
  /** Per point. Without them triangles are shaded flat. */
  normals?: Float32Array;
  /** Red, green, blue and alpha bytes of each point. */
  colors?: Uint8Array;
}

export interface ShapeStyle {
  /** A design token such as `--body`, or red, green and blue from 0 to 1. */
  color?: string | Color;
  opacity?: number;
  /** Default: only triangles are lit. */
  lit?: boolean;
  /** In CSS pixels. */
  lineWidth?: number;
  pointSize?: number;
  /** Among shapes in the same plane, the higher layer is drawn on top. Default 0. */
  layer?: number;
  /** Metres by which it is taken to be nearer the eye, when deciding what hides it. */
  lift?: number;
  /** The share of the background to mix into the colour: a tint that costs less than opacity. */
  fade?: number;
  /** Draws only the triangles that face away: the far walls of a box. */
  backOnly?: boolean;
  /** Moves the shape without rebuilding it: 4 by 4, column by column. */
  matrix?: readonly number[];
  visible?: boolean;
}

/** VTK writes each cell as its size followed by its indices. */
function cellArray(indices: ArrayLike<number>, size: number): vtkCellArray {
  const values = new Uint32Array((indices.length / size) * (size + 1));
  for (let from = 0, to = 0; from < indices.length; ) {
    values[to++] = size;
    for (let corner = 0; corner < size; corner++) values[to++] = indices[from++];
  }
  return vtkCellArray.newInstance({ values });
}

function toPolyData({ points, verts, lines, triangles, normals, colors }: ShapeData): vtkPolyData {
  const polyData = vtkPolyData.newInstance();
  polyData.getPoints().setData(points, 3);
  if (verts?.length) polyData.setVerts(cellArray(verts, 1));
  if (lines?.length) polyData.setLines(cellArray(lines, 2));
  if (triangles?.length) polyData.setPolys(cellArray(triangles, 3));
  const pointData = polyData.getPointData();
  if (normals)
    pointData.setNormals(vtkDataArray.newInstance({ name: 'normals', numberOfComponents: 3, values: normals }));
  if (colors) pointData.setScalars(vtkDataArray.newInstance({ name: 'colors', numberOfComponents: 4, values: colors }));
  return polyData;
}

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

interface Made {
  actor: vtkActor;
  mapper: vtkMapper;
  lift: DepthLift;
}

function applyStyle({ actor, lift }: Made, data: ShapeData | null, style: ShapeStyle): void {
  const { color = '--body', opacity = 1, lineWidth = 1, pointSize = 4, layer = 0, matrix = IDENTITY } = style;
  const property = actor.getProperty();
  const own = typeof color === 'string' ? tokenColor(color) : color;
  property.setColor(...mix(own, tokenColor('--viewport'), style.fade ?? 0));
  const lit = style.lit ?? data?.triangles !== undefined;
  property.set({
    opacity,
    lighting: lit,
    ambient: lit ? 0.4 : 0,
    diffuse: lit ? 0.66 : 1,
    specular: lit ? 0.12 : 0,
    specularPower: 30,
    lineWidth: lineWidth * devicePixelRatio,
    pointSize: pointSize * devicePixelRatio,
    frontfaceCulling: style.backOnly ?? false,
  });
  actor.setUserMatrix(Float64Array.from(matrix) as never);
  actor.setVisibility(Boolean(data?.points.length) && style.visible !== false);
  Object.assign(lift, { layer: layer + (data?.triangles ? 0 : 0.5), metres: style.lift ?? 0 });
}

/** Draws points, lines or triangles. Memoise `data`: a new one is uploaded again. */
export function useShape(data: ShapeData | null, style: ShapeStyle = {}): void {
  const made = useRef<Made>(null);
  const theme = useTheme((state) => state.theme);
  const styleKey = JSON.stringify(style);
  const kind = data && (data.verts && !data.lines && !data.triangles ? 'dots' : 'cells');

  useLayoutEffect(() => {
    if (!kind) return undefined;
    const mapper = vtkMapper.newInstance();
    const actor = vtkActor.newInstance();
    mapper.setColorModeToDirectScalars();
    actor.setMapper(mapper);
    made.current = { actor, mapper, lift: { layer: 0, metres: 0 } };
    liftInDepth(mapper, made.current.lift, kind === 'dots');
    getScene().add(actor);
    return () => {
      getScene().remove(actor);
      made.current = null;
      actor.delete();
      mapper.delete();
    };
  }, [kind]);

  useLayoutEffect(() => {
    if (!data) return undefined;
    const polyData = toPolyData(data);
    made.current?.mapper.setInputData(polyData);
    return () => polyData.delete();
  }, [data]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `styleKey` stands for `style`, and tokens follow the theme
  useLayoutEffect(() => {
    if (!made.current) return;
    applyStyle(made.current, data, style);
    getScene().render();
  }, [data, styleKey, theme]);
}

/** `useShape` as a component, for lists. */
export function Shape({ data, ...style }: ShapeStyle & { data: ShapeData | null }): null {
  useShape(data, style);
  return null;
}
