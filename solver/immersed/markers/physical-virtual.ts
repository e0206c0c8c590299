// The physical virtual model: Lima e Silva, Silveira-Neto and Damasceno (2003). A marker's force is the momentum equation
// at the wall, with derivatives from probes on the fluid's side:
//
//   F = (U - E u) / dt + (U . grad) u - viscosity L u + grad p
//
// The last three terms are found once a step. The first, the acceleration force, bears most of the load, so if explicit
// it leaves a slip of dt F; the paper takes very short steps, and suggests iterating it. Here it is iterated on the
// predicted velocity, going on from the stage before. F is spread with the volume h ds, which is the paper's ds^2 at a
// spacing of one cell, and keeps the gain at any other. The probes use the paper's four-point kernel; spreading by
// default uses the three-point one, which thickens the body less.

import type { MethodOptions } from '../../case/method-schema.ts';
import { CENTRED } from '../../flow/nodes.ts';
import type { ImmersedMethod, MethodContext } from '../method.ts';
import { markerVolumes } from './forcing-points.ts';
import { markerForcing } from './marker-forcing.ts';
import type { MarkerVector } from './marker-layer.ts';
import { MarkerNormals } from './marker-normals.ts';
import { OuterDerivatives } from './outer-derivatives.ts';

export const physicalVirtual = (context: MethodContext, options: MethodOptions<'physical-virtual'>): ImmersedMethod =>
  markerForcing(context, options, ({ layer, report, correctDirectly }) => {
    const { fields } = context.flow;
    const { first, end, velocities } = layer;
    const volumes = markerVolumes(context.setup);
    const normals = new MarkerNormals(layer, context.setup.bodies);
    const pressureProbes = new OuterDerivatives(fields, CENTRED, layer.count);
    const velocityProbes = velocities.map((_, component) => new OuterDerivatives(fields, component, layer.count));
    const [inertial, viscous, pressure, slips] = [0, 1, 2, 3].map(() => layer.vector());
    const parts = { inertial, viscous, pressure };
    report.parts = parts;

    function measureParts(marker: number): void {
      pressureProbes.moveTo(normals.values, marker);
      pressureProbes.readWallOutside();
      for (let component = 0; component < velocities.length; component++) {
        const probes = velocityProbes[component];
        let convection = 0;
        let laplacian = 0;
        probes.moveTo(normals.values, marker);
        probes.atWall = velocities[component][marker];
        for (let axis = 0; axis < velocities.length; axis++) {
          probes.differentiate(axis);
          convection += velocities[axis][marker] * probes.slopes[axis];
          laplacian += probes.curvatures[axis];
        }
        pressureProbes.differentiate(component);
        inertial[component][marker] = volumes[marker] * convection;
        viscous[component][marker] = -volumes[marker] * fields.spec.fluid.kinematicViscosity * laplacian;
        pressure[component][marker] = volumes[marker] * pressureProbes.slopes[component];
      }
    }

    function addParts(forces: MarkerVector, factor: number): void {
      for (let axis = 0; axis < forces.length; axis++) {
        for (let marker = first; marker < end; marker++)
          forces[axis][marker] += factor * (inertial[axis][marker] + viscous[axis][marker] + pressure[axis][marker]);
      }
    }

    return {
      state: { inertialForces: inertial, viscousForces: viscous, pressureForces: pressure },

      prepare: () => normals.update(true),

      anticipate(stage, forces) {
        if (stage.first) {
          // What is left is the acceleration force. The first step starts from the forces of the initial state.
          const isFirstStep = stage.endTime < stage.step;
          if (!isFirstStep) addParts(forces, -1);
          normals.update(false);
          pressureProbes.place(layer.points, first, end);
          for (let axis = 0; axis < velocityProbes.length; axis++) velocityProbes[axis].place(layer.points, first, end);
          for (let marker = first; marker < end; marker++) measureParts(marker);
          if (!isFirstStep) addParts(forces, 1);
        }
        if (options.iterations > 0) return;
        layer.measureSlip(fields.velocity, forces);
        for (let axis = 0; axis < forces.length; axis++) {
          for (let marker = first; marker < end; marker++) forces[axis][marker] *= -volumes[marker] / stage.duration;
        }
        addParts(forces, 1);
      },

      correct(stage, impulses) {
        if (stage.starting) return correctDirectly(stage, impulses);
        for (let axis = 0; axis < impulses.length; axis++) impulses[axis].fill(0, first, end);
        for (let left = options.iterations; left > 0; left--) {
          layer.measureSlip(fields.predicted, slips);
          for (let axis = 0; axis < impulses.length; axis++) {
            for (let marker = first; marker < end; marker++) {
              slips[axis][marker] *= -volumes[marker];
              impulses[axis][marker] += slips[axis][marker];
            }
          }
          layer.spread(slips, fields.predicted);
        }
      },
    };
  });
