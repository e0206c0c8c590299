import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry';
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light';
import type vtkProp from '@kitware/vtk.js/Rendering/Core/Prop';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkRenderWindowInteractor from '@kitware/vtk.js/Rendering/Core/RenderWindowInteractor';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { createStore } from 'zustand';
import type { Bounds, Vector } from '../../solver/geometry/types.ts';
import { applyPose, FRONT_POSE, frame, type Pose, project, rayAt } from './camera.ts';
import type { Ray } from './space.ts';

export interface ScreenPoint {
  clientX: number;
  clientY: number;
}

/** What follows a press until its release. */
export interface Drag {
  move(event: PointerEvent): void;
  end?(): void;
}

export interface PointerHandlers {
  /** The pointer moves with no button down. */
  move?(event: PointerEvent): void;
  leave?(): void;
  /** A press and release in one place. Return true to keep it from the handlers added earlier. */
  click?(event: PointerEvent): unknown;
  /** Return a drag to take it from the camera. */
  press?(event: PointerEvent): Drag | undefined;
}

interface SceneState {
  pose: Pose;
  /** In CSS pixels. */
  width: number;
  height: number;
  /** How many components have asked for the set-up not to be drawn. */
  setupHiders: number;
}

/** Key, fill and rim lights that travel with the camera: direction, then intensity. */
const LIGHTS: [Vector, number][] = [
  [[-0.35, 0.6, 1], 0.75],
  [[0.7, -0.3, 0.6], 0.25],
  [[0, 0, 1], 0.12],
];

/** The one vtk.js view. It lasts as long as the page, so that changing project never costs a WebGL context. */
export class Scene {
  readonly renderer = vtkRenderer.newInstance();
  readonly container = document.createElement('div');
  readonly canvas: HTMLCanvasElement;
  readonly state = createStore<SceneState>(() => ({ pose: FRONT_POSE, width: 1, height: 1, setupHiders: 0 }));
  /** The latest first. */
  readonly pointerHandlers: PointerHandlers[] = [];
  /** False where the machine has no WebGL 2. All but the picture still works there. */
  readonly drawable: boolean;
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance({ cursor: 'inherit' });
  private pendingFrame = 0;

  constructor() {
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.setContainer(this.container);
    this.canvas = this.view.getCanvas() as HTMLCanvasElement;
    this.drawable = this.canvas.getContext('webgl2', { powerPreference: 'high-performance' }) !== null;
    this.container.className = 'scene';
    // It gets no events, as `use-camera-control.ts` moves the camera, but volume rendering needs one.
    const interactor = vtkRenderWindowInteractor.newInstance();
    interactor.setView(this.view);
    interactor.enable();
    this.renderer.setNearClippingPlaneTolerance(1e-3);
    for (const [position, intensity] of LIGHTS) {
      const light = vtkLight.newInstance({ position, intensity });
      light.setLightTypeToCameraLight();
      this.renderer.addLight(light);
    }
    new ResizeObserver(() => this.resize()).observe(this.container);
  }

  get pose(): Pose {
    return this.state.getState().pose;
  }

  set pose(pose: Pose) {
    applyPose(this.renderer.getActiveCamera(), pose);
    this.state.setState({ pose });
    this.render();
  }

  add(prop: vtkProp): void {
    this.renderer.addViewProp(prop);
    this.render();
  }

  remove(prop: vtkProp): void {
    this.renderer.removeViewProp(prop);
    this.render();
  }

  /** Draws once, at the next animation frame, however often it is called. */
  render(): void {
    this.pendingFrame ||= requestAnimationFrame(() => this.renderNow());
  }

  /** The canvas can be read until the current task ends. */
  renderNow(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.pendingFrame = 0;
    this.renderer.resetCameraClippingRange();
    const camera = this.renderer.getActiveCamera();
    if (this.pose.parallel) {
      // A parallel view also shows what is behind the eye.
      const [near, far] = camera.computeClippingRange(this.renderer.computeVisiblePropBounds());
      const margin = 0.01 * (far - near) + this.pose.reach;
      if (far >= near) camera.setClippingRange(near - margin, far + margin);
    }
    if (this.drawable) this.window.render();
  }

  capture(): Promise<Blob> {
    this.renderNow();
    return new Promise((resolve, reject) =>
      this.canvas.toBlob((image) => (image ? resolve(image) : reject(new Error('The view could not be captured.')))),
    );
  }

  /** Frames `bounds`; by default, all that is drawn. */
  fit(bounds?: Bounds, margin?: number): void {
    const [x0, x1, y0, y1, z0, z1] = this.renderer.computeVisiblePropBounds();
    if (!bounds && x0 > x1) return;
    const { width, height } = this.state.getState();
    this.pose = frame(this.pose, bounds ?? { min: [x0, y0, z0], max: [x1, y1, z1] }, width / height, margin);
  }

  /** From the view's centre, in half heights, y upwards. */
  offsetOf({ clientX, clientY }: ScreenPoint): [number, number] {
    const { left, top, width, height } = this.container.getBoundingClientRect();
    return [(2 * (clientX - left) - width) / height, 1 - (2 * (clientY - top)) / height];
  }

  ray(point: ScreenPoint): Ray {
    return rayAt(this.pose, this.offsetOf(point));
  }

  /** CSS pixels from the view's top left; NaN behind the eye. */
  toScreen(point: Vector): [number, number] {
    const { pose, width, height } = this.state.getState();
    const [x, y] = project(pose, point);
    return [(width + x * height) / 2, ((1 - y) * height) / 2];
  }

  /** Whether a result of `toScreen` is in view. */
  shows([left, top]: [number, number]): boolean {
    const { width, height } = this.state.getState();
    return left >= 0 && left <= width && top >= 0 && top <= height;
  }

  /** How many CSS pixels the pointer is from a point of the scene. */
  pixelsFrom({ clientX, clientY }: ScreenPoint, point: Vector): number {
    const { left, top } = this.container.getBoundingClientRect();
    const [x, y] = this.toScreen(point);
    return Math.hypot(clientX - left - x, clientY - top - y);
  }

  /** Metres per CSS pixel, at the camera's target. */
  get pixelSize(): number {
    return (2 * this.pose.reach) / this.state.getState().height;
  }

  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (width === 0 || height === 0) return;
    this.view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    this.state.setState({ width, height });
    this.renderNow();
  }
}

let scene: Scene | undefined;

export function getScene(): Scene {
  scene ??= new Scene();
  return scene;
}
