import { type PointerEvent, type ReactNode, useState } from 'react';
import { AXIS_NAMES } from '../../../solver/case/schema.ts';
import { centreOf, extentOf } from '../../../solver/geometry/surface.ts';
import type { Vector } from '../../../solver/geometry/types.ts';
import { add, along, cross, dot, norm, subtract, toVector, unit } from '../../../solver/geometry/vector.ts';
import { editCase } from '../../state/project.ts';
import { useTool } from '../../state/tool.ts';
import { screenAxes } from '../../viewport/camera.ts';
import { followDrag, roundTo } from '../../viewport/drag.ts';
import { Handle } from '../../viewport/Handle.tsx';
import { useLiveScene } from '../../viewport/hooks.ts';
import { Pin } from '../../viewport/Pin.tsx';
import type { ScreenPoint } from '../../viewport/scene.ts';
import { AXES, hitPlane } from '../../viewport/space.ts';
import { formatNumber } from '../../widgets/index.ts';
import type { ShownBody } from './shown-bodies.ts';
import { rescaled, rotated, turn } from './transform.ts';
import './gizmo.css';

const ARM_PIXELS = 78;
const SNAP_DEGREES = 15;

interface GizmoProps {
  body: ShownBody;
  planar: boolean;
}

/** The shape's own origin, unless it lies far from the shape, as it does in many files. */
function pivotOf({ drawing, spec, bounds }: ShownBody): Vector {
  const near = norm(centreOf(drawing.bounds)) <= 0.6 * norm(extentOf(drawing.bounds));
  return near ? toVector(spec.position) : centreOf(bounds);
}

function place({ body, planar }: GizmoProps, label: string, gesture: object, change: { position: Vector }): void {
  const position = change.position
    .slice(0, planar ? 2 : 3)
    .map((value) => roundTo(value, 1e-6 * norm(extentOf(body.bounds))));
  editCase(label, ({ bodies = [] }) => Object.assign(bodies[body.index], { ...change, position }), gesture);
}

function Arm({ from, to, color }: { from: Vector; to: Vector; color: string }): ReactNode {
  const scene = useLiveScene();
  const points = [scene.toScreen(from), scene.toScreen(to)];
  return (
    <svg className="annotation gizmo" aria-hidden="true">
      {points.flat().every(Number.isFinite) && <polyline points={points.join(' ')} stroke={`var(${color})`} />}
    </svg>
  );
}

function MoveGizmo(props: GizmoProps): ReactNode {
  const { pixelSize, pose } = useLiveScene();
  const pivot = pivotOf(props.body);
  const moveBy = (shift: Vector, gesture: object): void => {
    const position = toVector(props.body.spec.position).map((value, axis) =>
      Math.abs(shift[axis]) < 1e-3 * pixelSize ? value : roundTo(value + shift[axis], 2 * pixelSize),
    );
    place(props, 'move', gesture, { position: toVector(position) });
  };
  const arms = AXES.map((axis, index) => {
    if (Math.abs(dot(axis, screenAxes(pose)[2])) > 0.98) return null;
    const name = AXIS_NAMES[index];
    const tip = along(pivot, axis, ARM_PIXELS * pixelSize);
    const color = `--axis-${name}`;
    return (
      <div key={name}>
        <Arm from={pivot} to={tip} color={color} />
        <Handle
          label={`Move along ${name}`}
          at={tip}
          along={axis}
          color={color}
          onDrag={(to, gesture) => moveBy(subtract(to, tip), gesture)}
        />
      </div>
    );
  });
  return (
    <>
      {arms}
      <Handle label="Move freely" at={pivot} square onDrag={(to, gesture) => moveBy(subtract(to, pivot), gesture)} />
    </>
  );
}

function Ring({ index, ...props }: GizmoProps & { index: number }): ReactNode {
  const scene = useLiveScene();
  const [turned, setTurned] = useState<number | null>(null);
  const pivot = pivotOf(props.body);
  const [axis, name] = [AXES[index], AXIS_NAMES[index]];
  const spoke = (degrees: number): Vector =>
    along(pivot, turn(AXES[(index + 1) % 3], axis, degrees), ARM_PIXELS * scene.pixelSize);
  const ring = Array.from({ length: 61 }, (_, step) => scene.toScreen(spoke(6 * step)));

  const turnBy = (degrees: number, gesture: object): void => {
    const { position, rotation } = rotated(props.body.spec, pivot, axis, degrees);
    const change = { position, rotation: props.planar ? rotation[2] : rotation };
    place(props, 'rotation', gesture, change);
  };
  const onPointerDown = (press: PointerEvent): void => {
    const towards = (pointer: ScreenPoint): Vector =>
      subtract(hitPlane(scene.ray(pointer), pivot, axis) ?? pivot, pivot);
    const grip = towards(press);
    const move = (event: globalThis.PointerEvent): void => {
      const step = event.shiftKey ? SNAP_DEGREES : 1;
      const now = towards(event);
      const degrees =
        step * Math.round((Math.atan2(dot(cross(grip, now), axis), dot(grip, now)) * 180) / Math.PI / step);
      setTurned(degrees);
      turnBy(degrees, press);
    };
    followDrag({ move, end: () => setTurned(null) });
  };

  if (Math.abs(dot(axis, screenAxes(scene.pose)[2])) < 0.1 || !ring.flat().every(Number.isFinite)) return null;
  return (
    <>
      <svg className="annotation gizmo" role="img" aria-label={`Rotate about ${name}`}>
        <polyline points={ring.join(' ')} stroke={`var(--axis-${name})`} />
        <polyline points={ring.join(' ')} className="grip" onPointerDown={onPointerDown} />
      </svg>
      {turned !== null && (
        <Pin at={pivot}>
          <span className="chip card">{turned}°</span>
        </Pin>
      )}
    </>
  );
}

function ScaleGizmo(props: GizmoProps): ReactNode {
  const { pixelSize, pose } = useLiveScene();
  const { spec } = props.body;
  const pivot = pivotOf(props.body);
  const [right, up] = screenAxes(pose);
  const diagonal = unit(add(right, up));
  const [stretch, setStretch] = useState(1);
  const arm = ARM_PIXELS * pixelSize;
  const tip = along(pivot, diagonal, stretch * arm);
  const onDrag = (to: Vector, gesture: object): void => {
    const factor = Math.max(0.05, dot(subtract(to, pivot), diagonal) / arm);
    setStretch(factor);
    place(props, 'scaling', gesture, rescaled(spec, pivot, Number(((spec.scale * factor) / stretch).toPrecision(3))));
  };
  return (
    <>
      <Arm from={pivot} to={tip} color="--handle" />
      <Handle label="Scale evenly" at={tip} along={diagonal} square onDrag={onDrag} onEnd={() => setStretch(1)} />
      <Pin at={tip} lift={22}>
        <span className="chip card">× {formatNumber(spec.scale)}</span>
      </Pin>
    </>
  );
}

/** The handles of the selected body. */
export function Gizmo(props: GizmoProps): ReactNode {
  const mode = useTool((state) => state.gizmo);
  if (mode === 'move') return <MoveGizmo {...props} />;
  if (mode === 'scale') return <ScaleGizmo {...props} />;
  return (props.planar ? [2] : [0, 1, 2]).map((index) => <Ring key={index} index={index} {...props} />);
}
