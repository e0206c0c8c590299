import { type ReactNode, useMemo } from 'react';
import type { MeshSpec } from '../../../solver/case/mesh-schema.ts';
import { AXIS_NAMES, FACE_NAMES } from '../../../solver/case/schema.ts';
import { centreOf } from '../../../solver/geometry/surface.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { dot } from '../../../solver/geometry/vector.ts';
import type { Grid } from '../../../solver/mesh/grid.ts';
import { editCase } from '../../state/project.ts';
import { screenAxes } from '../../viewport/camera.ts';
import { roundTo } from '../../viewport/drag.ts';
import { Handle } from '../../viewport/Handle.tsx';
import { useLiveScene } from '../../viewport/hooks.ts';
import { AXES } from '../../viewport/space.ts';
import { useShape } from '../../viewport/use-shape.ts';
import { boxOutline, domainOf, faceOf, fineRegionOf, isRefined } from '../extent.ts';
import { gridLines, useGrid, useGridPlane } from './grid-planes.ts';

function Plane({ grid, axis, strong }: { grid: Grid; axis: number; strong: boolean }): null {
  const { shown, at } = useGridPlane(axis);
  const visible = shown || grid.dimension === 2;
  const lines = useMemo(() => (visible ? gridLines(grid, axis, at) : null), [visible, grid, axis, at]);
  useShape(lines, { color: strong ? '--grid-strong' : '--grid' });
  return null;
}

export function GridPlanes({ strong }: { strong: boolean }): ReactNode {
  const grid = useGrid();
  const normals = grid?.dimension === 3 ? [0, 1, 2] : [2];
  return grid && normals.map((axis) => <Plane key={axis} grid={grid} axis={axis} strong={strong} />);
}

/** Moves one face of the domain or of the fine region, but never past the other's, so that the mesh stays valid. */
function dragFace(face: number, fine: boolean, to: number, gesture: object): void {
  const [end, otherEnd, outwards] = face & 1 ? (['to', 'from', 1] as const) : (['from', 'to', -1] as const);
  const [outer, inner] = face & 1 ? [Math.max, Math.min] : [Math.min, Math.max];
  const change = ({ mesh }: { mesh: MeshSpec }): void => {
    const axis = mesh[AXIS_NAMES[face >> 1]];
    if (!axis) return;
    if (fine && axis.fine) {
      const closest = Number((axis.fine[otherEnd] + outwards * axis.fine.size).toPrecision(12));
      axis.fine[end] = inner(outer(to, closest), axis[end]);
    } else if (axis.fine) {
      axis[end] = outer(to, axis.fine[end]);
    } else if (outwards * (to - axis[otherEnd]) > 0) {
      axis[end] = to;
    }
  };
  editCase(`resizing of the ${fine ? 'fine region' : 'domain'}`, change, gesture);
}

function FaceHandles({ mesh, fine }: { mesh: MeshSpec; fine: boolean }): ReactNode {
  const { pixelSize, pose } = useLiveScene();
  const bounds = fine ? fineRegionOf(mesh) : domainOf(mesh);
  return FACE_NAMES.map((name, face) => {
    const axis = face >> 1;
    const spec = mesh[AXIS_NAMES[axis]];
    if (!(fine ? spec?.fine : spec) || Math.abs(dot(AXES[axis], screenAxes(pose)[2])) > 0.98) return null;
    return (
      <Handle
        key={name}
        label={`${fine ? 'Fine region' : 'Domain'} ${name}`}
        at={centreOf(faceOf(bounds, face))}
        along={AXES[axis]}
        color={fine ? '--handle' : '--accent'}
        square={!fine}
        onDrag={(point: Vector, gesture) => dragFace(face, fine, roundTo(point[axis], 5 * pixelSize), gesture)}
      />
    );
  });
}

/** The outline of the fine region, and handles on its faces and the domain's. */
export function MeshHandles({ mesh }: { mesh: MeshSpec }): ReactNode {
  const refined = isRefined(mesh);
  const outline = useMemo(() => (refined ? boxOutline(fineRegionOf(mesh)) : null), [refined, mesh]);
  useShape(outline, { color: '--handle', lineWidth: 1.5, layer: 3 });
  return (
    <>
      <FaceHandles mesh={mesh} fine={false} />
      <FaceHandles mesh={mesh} fine />
    </>
  );
}
