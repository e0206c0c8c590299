import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import type { Case } from '../../../solver/case/schema.ts';
import { centreOf, extentOf } from '../../../solver/geometry/surface.ts';
import type { Bounds } from '../../../solver/geometry/types.ts';
import { selectNode, useSelection } from '../../state/selection.ts';
import { useTool } from '../../state/tool.ts';
import { usePointer } from '../../viewport/hooks.ts';
import { Pin } from '../../viewport/Pin.tsx';
import { getScene } from '../../viewport/scene.ts';
import { AXES, hitPlane } from '../../viewport/space.ts';
import { useShape } from '../../viewport/use-shape.ts';
import { Menu } from '../../widgets/index.ts';
import { onPlane, pickBody } from '../bodies/pick.ts';
import { boxOutline, clampInto, domainOf, FACE_CORNERS, faceOf } from '../extent.ts';
import { subjectOf } from '../framing.ts';
import {
  BOUNDARY_TYPES,
  boundaryColor,
  boundaryTitle,
  boundaryTypeOf,
  facesOf,
  faceTitle,
  setBoundary,
} from './faces.ts';

const NEAR_PIXELS = 8;

/** In 2D, an edge near the pointer. In 3D, the far wall behind it, as the near ones are not drawn. */
function isUnder(pointer: PointerEvent, domain: Bounds, face: number, planar: boolean): boolean {
  const scene = getScene();
  const bounds = faceOf(domain, face);
  if (planar) return scene.pixelsFrom(pointer, clampInto(onPlane(pointer), bounds)) < NEAR_PIXELS;
  const ray = scene.ray(pointer);
  const hit = ray.direction[face >> 1] > 0 === Boolean(face & 1) && hitPlane(ray, bounds.min, AXES[face >> 1]);
  return Boolean(hit && scene.pixelsFrom(pointer, clampInto(hit, bounds)) < 1);
}

interface FaceProps {
  domain: Bounds;
  face: number;
  type: string;
  planar: boolean;
}

function Face({ domain, face, type, planar }: FaceProps): ReactNode {
  const { node, item } = useSelection();
  const editing = node === 'boundaries';
  const framed = subjectOf(node) === 'domain';
  // From close by, an edge of the domain is only a stray line.
  const inView = useStore(getScene().state, ({ pose }) => pose.reach > 0.2 * Math.min(...extentOf(domain)));
  const selected = editing && item === face;
  const [rim, wall] = useMemo(() => {
    const { points } = boxOutline(domain);
    const [a, b, c, d] = FACE_CORNERS[face];
    return [
      { points, lines: [a, b, b, c, c, d, d, a] },
      { points, triangles: [a, b, c, a, c, d] },
    ];
  }, [domain, face]);
  const color = boundaryColor(type);
  const lineWidth = (planar ? 3 : 1.2) + (selected ? 2 : 0);
  useShape(rim, {
    visible: planar || framed || inView,
    color,
    lineWidth,
    fade: planar || framed ? 0 : 0.75,
    layer: selected ? 5 : 4 - (face >> 1),
  });
  useShape(planar || !framed ? null : wall, {
    color,
    lit: false,
    backOnly: true,
    fade: selected ? 0.68 : editing ? 0.86 : 0.94,
  });
  if (!editing) return null;

  const items = BOUNDARY_TYPES.map(({ value, label }) => ({
    label,
    checked: value === type,
    run: () => setBoundary(face, value),
  }));
  return (
    <Pin at={centreOf(faceOf(domain, face))}>
      <Menu items={items}>
        <button
          type="button"
          className="chip card"
          aria-current={selected}
          style={{ '--color': `var(${color})` } as CSSProperties}
          onPointerDown={() => selectNode('boundaries', face)}
        >
          <span className="swatch" />
          <span className="muted">{faceTitle(face)}</span> {boundaryTitle(type)}
        </button>
      </Menu>
    </Pin>
  );
}

/** The faces of the domain, coloured by type. A click on one selects it, and its label changes its type. */
export function DomainFaces({ spec, planar }: { spec: Case; planar: boolean }): ReactNode {
  const domain = useMemo(() => domainOf(spec.mesh), [spec.mesh]);
  usePointer({
    click(event) {
      const walled = planar || subjectOf(useSelection.getState().node) === 'domain';
      if (!walled || useTool.getState().tool !== 'select' || pickBody(event, planar)) return false;
      const face = facesOf(spec).find((candidate) => isUnder(event, domain, candidate, planar));
      if (face !== undefined) selectNode('boundaries', face);
      return face !== undefined;
    },
  });
  return facesOf(spec).map((face) => (
    <Face key={face} {...{ domain, face, planar }} type={boundaryTypeOf(spec, face)} />
  ));
}
