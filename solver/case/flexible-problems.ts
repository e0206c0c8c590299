import { type BodySpec, bodyName } from './body-schema.ts';
import type { BeamSpec } from './flexible-schema.ts';
import { compileFormula } from './formula.ts';
import type { KeyPath, Problem } from './input-error.ts';
import { type Case, dimensionOf } from './schema.ts';

/** Beam theory holds for a length of at least this many thicknesses. */
const STUBBIEST = 3;

function* hostProblems({ bodies }: Case, name: string, path: KeyPath): Generator<Problem> {
  const host = bodies.find((body, index) => bodyName(body, index) === name);
  if (!host) {
    const names = bodies.map((body, index) => `"${bodyName(body, index)}"`).join(', ');
    yield { path, message: `there is no body "${name}"; the bodies are ${names}` };
  } else if (host.motion.type !== 'fixed' && host.motion.type !== 'prescribed') {
    const message = `"${name}" has the motion "${host.motion.type}", but only a fixed or a prescribed body can carry a beam: choose another, or remove this key`;
    yield { path, message };
  }
}

function* beamProblems(spec: Case, { shape }: BodySpec, beam: BeamSpec, path: KeyPath): Generator<Problem> {
  const key = (name: keyof BeamSpec): KeyPath => [...path, 'motion', name];
  if (shape.type === 'plate') {
    if (beam.thickness === undefined)
      yield {
        path: key('thickness'),
        message: 'is missing: a plate has none of its own to give it mass and stiffness',
      };
  } else if (shape.type !== 'rectangle') {
    yield { path: [...path, 'shape'], message: `is a "${shape.type}", but a beam must be a "rectangle" or a "plate"` };
  } else if (beam.thickness !== undefined) {
    yield { path: key('thickness'), message: 'is only for a plate: remove it, as a rectangle’s is its shorter edge' };
  } else if (Math.max(...shape.size) < STUBBIEST * Math.min(...shape.size)) {
    const message = `is too stubby to bend as a beam: make one edge at least ${STUBBIEST} times the other`;
    yield { path: [...path, 'shape', 'size'], message };
  }
  if (beam.attachedTo !== undefined) yield* hostProblems(spec, beam.attachedTo, key('attachedTo'));
  if (!beam.tipForce) return;
  if (beam.tipForce.length !== 2) yield { path: key('tipForce'), message: 'has 3 entries, but a beam is 2D' };
  if (beam.tipForce.some((source) => compileFormula(source).variesInSpace))
    yield { path: key('tipForce'), message: 'acts at one point, so it may use t but not x, y or z' };
  if (beam.tip !== 'free')
    yield { path: key('tipForce'), message: `would do nothing, as the tip is ${beam.tip}: remove it, or free the tip` };
}

export function* flexibleProblems(spec: Case): Generator<Problem> {
  for (const [index, body] of spec.bodies.entries()) {
    const { motion } = body;
    if (motion.type !== 'beam' && motion.type !== 'elastic') continue;
    const path = ['bodies', index];
    if (dimensionOf(spec) === 3) {
      const message = `the motion "${motion.type}" is for 2D cases only: remove mesh.z, or choose another motion`;
      yield { path: [...path, 'motion', 'type'], message };
      continue;
    }
    if (body.fluidSide === 'inside') {
      const message = `is "inside", but a body with the motion "${motion.type}" cannot be a container: use "outside"`;
      yield { path: [...path, 'fluidSide'], message };
    }
    if (body.surfaceVelocity) {
      const message = `cannot be given to a body with the motion "${motion.type}", whose surface the flow moves: remove it`;
      yield { path: [...path, 'surfaceVelocity'], message };
    }
    if (motion.type === 'beam') yield* beamProblems(spec, body, motion, path);
  }
}
