import type { ReactNode } from 'react';
import { turnToWorld } from '../../../solver/geometry/placement.ts';
import { times } from '../../../solver/geometry/vector.ts';
import { selectNode, useSelection } from '../../state/selection.ts';
import { useTool } from '../../state/tool.ts';
import { usePointer } from '../../viewport/hooks.ts';
import { AXES } from '../../viewport/space.ts';
import { useShape } from '../../viewport/use-shape.ts';
import { pickBody } from './pick.ts';
import { type ShownBody, useShownBodies } from './shown-bodies.ts';

function Body({ body, selected, planar }: { body: ShownBody; selected: boolean; planar: boolean }): null {
  const { drawing, placement } = body;
  const matrix = [
    ...AXES.flatMap((axis) => [...times(turnToWorld(placement, axis), placement.scale), 0]),
    ...placement.origin,
    1,
  ];
  const edgeWidth = planar ? (drawing.closed ? 1.5 : 3) : 1;
  useShape(drawing.fill, {
    matrix,
    color: selected ? '--body-selected' : '--body',
    lit: !planar,
    layer: planar ? 2 : 0,
  });
  useShape(drawing.edges, { matrix, color: selected ? '--accent' : '--outline', lineWidth: edgeWidth, layer: 3 });
  useShape(drawing.openEdges, { matrix, color: '--open-edge', lineWidth: 3, layer: 4 });
  return null;
}

/** Draws the bodies, and selects one on a click. */
export function Bodies({ planar }: { planar: boolean }): ReactNode {
  const { node, item } = useSelection();
  usePointer({
    click(event) {
      if (useTool.getState().tool !== 'select') return false;
      const body = pickBody(event, planar);
      if (body) selectNode(node === 'markers' ? node : 'geometry', body.index);
      else if (node === 'geometry') selectNode(node);
      return body;
    },
  });
  return useShownBodies().map((body) => (
    <Body key={body.index} body={body} planar={planar} selected={node === 'geometry' && item === body.index} />
  ));
}
