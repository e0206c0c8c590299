import type { ReactNode } from 'react';
import type { Motion } from '../../../solver/geometry/motion.ts';
import { toWorld } from '../../../solver/geometry/placement.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { perAxis, subtract } from '../../../solver/geometry/vector.ts';
import { usePrepared } from '../../state/prepared.ts';
import { selectNode, useSelection } from '../../state/selection.ts';
import { useTool } from '../../state/tool.ts';
import { usePointer } from '../../viewport/hooks.ts';
import { AXES } from '../../viewport/space.ts';
import { useShape } from '../../viewport/use-shape.ts';
import { useMotion, usePreview } from '../motion/preview.ts';
import { inWorker } from '../worker/client.ts';
import type { Drawing } from '../worker/drawing.ts';
import { useJob } from '../worker/use-job.ts';
import { pickBody } from './pick.ts';
import { isContainer, type ShownBody, useShownBodies } from './shown-bodies.ts';

interface BodyProps {
  body: ShownBody;
  selected: boolean;
  planar: boolean;
}

/** The matrix of a map that keeps lines straight. */
function matrixOf(map: (point: Vector) => Vector): number[] {
  const origin = map([0, 0, 0]);
  return [...AXES.flatMap((axis) => [...subtract(map(axis), origin), 0]), ...origin, 1];
}

/** A container shows only its far walls, or in 2D its outline, so that what is inside it is seen. */
function Drawn({ body, selected, planar, drawing, matrix }: BodyProps & { drawing: Drawing; matrix?: number[] }): null {
  const hollow = isContainer(body);
  const lineWidth = planar ? (drawing.closed && !hollow ? 1.5 : 3) : 1;
  const color = selected ? '--body-selected' : '--body';
  useShape(planar && hollow ? null : drawing.fill, {
    matrix,
    color,
    lit: !planar,
    backOnly: hollow,
    layer: planar ? 2 : 0,
  });
  useShape(drawing.edges, { matrix, color: selected ? '--accent' : '--outline', lineWidth, layer: 3 });
  useShape(drawing.openEdges, { matrix, color: '--open-edge', lineWidth: 3, layer: 4 });
  return null;
}

function Resting(props: BodyProps): ReactNode {
  const { drawing, placement } = props.body;
  return <Drawn {...props} drawing={drawing} matrix={matrixOf((point) => toWorld(placement, point))} />;
}

/** A body that keeps its shape is moved by its matrix; one that bends is drawn anew in the worker. */
function Moving({ motion, ...props }: BodyProps & { motion: Motion }): ReactNode {
  const { drawing, placement, index } = props.body;
  const time = usePreview((state) => state.time);
  const spec = usePrepared(({ setup, busy }) => (busy ? undefined : setup?.spec));
  const bends = motion.deforms && time !== null && spec !== undefined;
  const { value: bent } = useJob(bends && time, () => (bends ? inWorker('drawBent', spec, index, time) : undefined));
  if (bends && bent) return <Drawn {...props} drawing={bent} />;

  motion.setTime(time ?? 0);
  const matrix = matrixOf((point) => {
    const rest = toWorld(placement, point);
    return time === null || motion.deforms ? rest : perAxis((axis) => motion.position(rest, 0, axis));
  });
  return matrix.every(Number.isFinite) && <Drawn {...props} drawing={drawing} matrix={matrix} />;
}

function Body(props: BodyProps): ReactNode {
  const motion = useMotion(props.body.index);
  return motion ? <Moving {...props} motion={motion} /> : <Resting {...props} />;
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
