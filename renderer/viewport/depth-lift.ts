import type vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import { getScene } from './scene.ts';

const PIXELS_PER_LAYER = 0.6;

/** How far a shape is brought towards the eye in the depth test: by layers, and by metres. */
export interface DepthLift {
  layer: number;
  metres: number;
}

interface ShaderUser {
  getProgram(): { setUniformf(name: string, value: number): void };
}

const after = (shaderType: string, originalValue: string, code: string): object => ({
  shaderType,
  originalValue,
  replacementValue: `${originalValue}\n${code}`,
  replaceFirst: true,
});

/**
 * Settles ties of depth in the vertex shader. vtk.js's own offset writes each fragment's depth, which costs the early
 * depth test and smooth edges. With `roundPoints`, points are drawn as discs.
 */
export function liftInDepth(mapper: vtkMapper, lift: DepthLift, roundPoints: boolean): void {
  const callback = (_: unknown, user: ShaderUser): void => {
    const { renderer, pose, pixelSize } = getScene();
    const [near, far] = renderer.getActiveCamera().getClippingRange();
    // Per metre, normalised depth changes by 2 / (far - near); in perspective, by near far / w² times that.
    const slope = (2 * (pose.parallel ? 1 : near * far)) / (far - near);
    user.getProgram().setUniformf('depthLift', slope * (lift.metres + lift.layer * PIXELS_PER_LAYER * pixelSize));
  };
  const ShaderReplacements = [
    after('Vertex', '//VTK::Camera::Dec', 'uniform float depthLift;'),
    after('Vertex', '//VTK::Light::Impl', 'gl_Position.z -= depthLift / max(gl_Position.w, 1e-20);'),
    ...(roundPoints
      ? [after('Fragment', '//VTK::Depth::Impl', 'if (length(gl_PointCoord - 0.5) > 0.5) discard;')]
      : []),
  ];
  Object.assign(mapper.getViewSpecificProperties(), {
    OpenGL: { ShaderReplacements },
    ShadersCallbacks: [{ callback }],
  });
}
