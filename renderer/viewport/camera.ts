import type vtkCamera from '@kitware/vtk.js/Rendering/Core/Camera';
import type { Bounds, Vector } from '../../solver/geometry/types.ts';
import { add, along, cross, dot, norm, subtract, times, unit } from '../../solver/geometry/vector.ts';
import { AXES, type Ray } from './space.ts';

const VIEW_ANGLE = 24;
const TANGENT = Math.tan((VIEW_ANGLE * Math.PI) / 360);
/** Just short of the pole, where the direction of "up" is lost. */
const MAX_ELEVATION = Math.PI / 2 - 1e-4;

/** A turntable camera, as plain JSON. */
export interface Pose {
  target: Vector;
  /** Half the height of the view at the target, in metres. */
  reach: number;
  /** Radians about the up axis, and above the horizon. Both 0: x runs to the right. */
  azimuth: number;
  elevation: number;
  up: 'y' | 'z';
  parallel: boolean;
}

export const FRONT_POSE: Pose = { target: [0, 0, 0], reach: 1, azimuth: 0, elevation: 0, up: 'y', parallel: true };

/** Unit vectors of the screen: to the right, upwards, and towards the viewer. */
export function screenAxes({ azimuth, elevation, up }: Pose): [Vector, Vector, Vector] {
  const vertical = AXES[up === 'y' ? 1 : 2];
  const front = cross(AXES[0], vertical);
  const level = along(times(front, Math.cos(azimuth)), AXES[0], Math.sin(azimuth));
  const right = cross(vertical, level);
  const back = along(times(level, Math.cos(elevation)), vertical, Math.sin(elevation));
  return [right, cross(back, right), back];
}

export const eyeOf = (pose: Pose): Vector => along(pose.target, screenAxes(pose)[2], pose.reach / TANGENT);

export function applyPose(camera: vtkCamera, pose: Pose): void {
  camera.setViewAngle(VIEW_ANGLE);
  camera.setParallelProjection(pose.parallel);
  camera.setParallelScale(pose.reach);
  camera.setFocalPoint(...pose.target);
  camera.setPosition(...eyeOf(pose));
  camera.setViewUp(...screenAxes(pose)[1]);
}

// Offsets on the screen are from its centre, in half heights, y upwards.

export function project(pose: Pose, point: Vector): [number, number] {
  const [right, up, back] = screenAxes(pose);
  const offset = subtract(point, pose.target);
  const reach = pose.parallel ? pose.reach : pose.reach - TANGENT * dot(offset, back);
  return reach > 0 ? [dot(offset, right) / reach, dot(offset, up) / reach] : [Number.NaN, Number.NaN];
}

/** The point under a screen offset, in the plane of the target. */
export function unproject(pose: Pose, [x, y]: [number, number]): Vector {
  const [right, up] = screenAxes(pose);
  return along(along(pose.target, right, x * pose.reach), up, y * pose.reach);
}

export function rayAt(pose: Pose, offset: [number, number]): Ray {
  const point = unproject(pose, offset);
  const back = screenAxes(pose)[2];
  if (pose.parallel) return { origin: along(point, back, 1000 * pose.reach), direction: times(back, -1) };
  return { origin: eyeOf(pose), direction: unit(subtract(point, eyeOf(pose))) };
}

export const orbit = (pose: Pose, azimuth: number, elevation: number): Pose => ({
  ...pose,
  azimuth: pose.azimuth + azimuth,
  elevation: Math.max(-MAX_ELEVATION, Math.min(MAX_ELEVATION, pose.elevation + elevation)),
});

/** Widens the view by `factor`, keeping `anchor` where it is on the screen. */
export function zoom(pose: Pose, factor: number, anchor = pose.target): Pose {
  const reach = pose.reach * factor;
  if (reach < 1e-9 || reach > 1e9) return pose;
  return { ...pose, reach, target: along(anchor, subtract(pose.target, anchor), factor) };
}

/** Looks at the target from the side that `direction` points to. */
export function lookFrom(pose: Pose, direction: Vector): Pose {
  const [right, up, back] = screenAxes({ ...pose, azimuth: 0, elevation: 0 });
  const azimuth = Math.atan2(dot(direction, right), dot(direction, back) + 0);
  return { ...pose, azimuth, elevation: Math.asin(dot(unit(direction), up)) };
}

export const cornersOf = ({ min, max }: Bounds): Vector[] =>
  Array.from({ length: 8 }, (_, bits) => min.map((low, axis) => ((bits >> axis) & 1 ? max[axis] : low)) as Vector);

/** The closest view of all of `bounds` from the same side; `aspect` is the view's width over its height. */
export function frame(pose: Pose, bounds: Bounds, aspect: number, margin = 1.2): Pose {
  const target = times(add(bounds.min, bounds.max), 0.5);
  if (!(norm(subtract(bounds.max, bounds.min)) > 0)) return { ...pose, target };
  const [right, up, back] = screenAxes(pose);
  const reaches = cornersOf(bounds).map((corner) => {
    const offset = subtract(corner, target);
    const flat = margin * Math.max(Math.abs(dot(offset, right)) / aspect, Math.abs(dot(offset, up)));
    return pose.parallel ? flat : flat + TANGENT * dot(offset, back);
  });
  return { ...pose, target, reach: Math.max(...reaches) || pose.reach };
}
