import { FacetTree, type Hit } from '../../../solver/geometry/facet-tree.ts';
import { toBody, toWorld, turnToBody } from '../../../solver/geometry/placement.ts';
import { cornerOf, facetNormal } from '../../../solver/geometry/surface.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { distance, dot } from '../../../solver/geometry/vector.ts';
import { getScene, type ScreenPoint } from '../../viewport/scene.ts';
import { AXES, hitPlane, type Ray } from '../../viewport/space.ts';
import type { TreeData } from '../worker/drawing.ts';
import { isContainer, type ShownBody, shownBodies } from './shown-bodies.ts';

const NEAR_PIXELS = 8;

export interface BodyHit {
  body: ShownBody;
  point: Vector;
  /** Of the facet that was hit. */
  corners: Vector[];
}

function search(
  body: ShownBody,
  data: TreeData | null,
  query: (tree: FacetTree) => Hit | undefined,
): BodyHit | undefined {
  const hit = data && query(new FacetTree(data.surface, data.hierarchy));
  if (!hit) return undefined;
  const { surface } = data;
  const corners = Array.from({ length: surface.dimension }, (_, corner) => cornerOf(surface, hit.facet, corner));
  return {
    body,
    point: toWorld(body.placement, hit.point),
    corners: corners.map((corner) => toWorld(body.placement, corner)),
  };
}

/** The near walls of a container are not drawn, so a ray passes through them. */
function hitFill(body: ShownBody, { origin, direction }: Ray): BodyHit | undefined {
  const heading = turnToBody(body.placement, direction);
  return search(body, body.drawing.fillTree, (tree) => {
    const accept = (facet: number): boolean => !isContainer(body) || dot(facetNormal(tree.surface, facet), heading) > 0;
    return tree.cast(toBody(body.placement, origin), heading, { accept });
  });
}

/** The nearest point of a 2D body's outline. */
export const nearestOnOutline = (body: ShownBody, point: Vector): BodyHit | undefined =>
  search(body, body.drawing.outlineTree, (tree) => tree.closest(toBody(body.placement, point)));

/** The point of the plane z = 0 under the pointer. */
export const onPlane = (pointer: ScreenPoint): Vector =>
  (hitPlane(getScene().ray(pointer), [0, 0, 0], AXES[2]) ?? [0, 0, 0]).with(2, 0) as Vector;

/** The surface under the pointer. In 2D that is an outline within a few pixels of it. */
export function pickSurface(pointer: ScreenPoint, planar: boolean, bodies = shownBodies()): BodyHit | undefined {
  const scene = getScene();
  const ray = scene.ray(pointer);
  const depth = ({ point }: BodyHit): number =>
    planar ? scene.pixelsFrom(pointer, point) : distance(point, ray.origin);
  return bodies
    .flatMap((body) => (planar ? nearestOnOutline(body, onPlane(pointer)) : hitFill(body, ray)) ?? [])
    .filter((hit) => !planar || depth(hit) < NEAR_PIXELS)
    .sort((a, b) => depth(a) - depth(b))[0];
}

export const pickBody = (pointer: ScreenPoint, planar: boolean): ShownBody | undefined =>
  pickSurface(pointer, planar)?.body ??
  (planar ? shownBodies().findLast((body) => !isContainer(body) && hitFill(body, getScene().ray(pointer))) : undefined);
