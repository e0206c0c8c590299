// `npm run validate [-- name ...]`: runs the named cases, or all, and rewrites their sections of docs/validation.md.

import { report } from '../support/report.ts';
import { lidDrivenCavity } from './cases/cavity.ts';
import { channelCylinder, sheddingCylinder, steadyCylinder } from './cases/cylinder.ts';
import { dragTable } from './cases/drag-table.ts';
import { beamMethods, cantileverInFluid, elasticBubbles, fallingBeam, flutteringBeam } from './cases/flexible.ts';
import { bargeRoll, boxAfloat, floatingAtRest, floatingDecay, floatingHull, waterEntry } from './cases/floating.ts';
import { releasedBodies, rigidMechanics, settling, vibration } from './cases/free.ts';
import { bubble, collapsingColumn, dropAtRest, twoFluids } from './cases/free-surface.ts';
import { lauberCases, tairasPlate } from './cases/membranes.ts';
import { feedbackStability, markerMethods, poissonModel, wallMethods } from './cases/methods.ts';
import { exactMotions, impulsiveStart, oscillatingCylinder, oscillatingSphere } from './cases/moving.ts';
import { pressureSolver } from './cases/pressure-solver.ts';
import { splitRuns } from './cases/ranks.ts';
import { heatTransfer, scalarTransport } from './cases/scalar.ts';
import { finestWalls, kangCases, wallOrder } from './cases/sharp.ts';
import { aeolian, gasFlows, shockWarning, soundWaves, vibratingCylinderSound } from './cases/sound.ts';
import { sphere } from './cases/sphere.ts';
import { cylinderPairs } from './cases/tandem.ts';
import { taylorGreen } from './cases/taylor-green.ts';
import { transition } from './cases/transition.ts';
import { convectionSchemes, drivenFlows, highReynolds, sphereLes, subgridModels } from './cases/turbulence.ts';
import { emptyTank, kOmega, stokesWaves } from './cases/waves.ts';
import { guarded } from './checks.ts';

const CASES = [
  taylorGreen,
  lidDrivenCavity,
  steadyCylinder,
  sheddingCylinder,
  channelCylinder,
  sphere,
  transition,
  convectionSchemes,
  subgridModels,
  sphereLes,
  highReynolds,
  drivenFlows,
  scalarTransport,
  heatTransfer,
  markerMethods,
  wallMethods,
  wallOrder,
  kangCases,
  finestWalls,
  poissonModel,
  pressureSolver,
  lauberCases,
  tairasPlate,
  feedbackStability,
  dragTable,
  cylinderPairs,
  exactMotions,
  oscillatingCylinder,
  oscillatingSphere,
  impulsiveStart,
  releasedBodies,
  settling,
  vibration,
  rigidMechanics,
  elasticBubbles,
  cantileverInFluid,
  beamMethods,
  fallingBeam,
  flutteringBeam,
  twoFluids,
  dropAtRest,
  collapsingColumn,
  bubble,
  floatingAtRest,
  waterEntry,
  floatingDecay,
  bargeRoll,
  boxAfloat,
  floatingHull,
  emptyTank,
  stokesWaves,
  kOmega,
  soundWaves,
  gasFlows,
  vibratingCylinderSound,
  aeolian,
  shockWarning,
  splitRuns,
];

const introduction = `# Validation

\`npm run validate\` runs these cases and writes this page; \`npm run validate -- sphere cavity\` runs only those named.
It exits with 1 if a check fails. Cases that compare with a public table need a copy of it, which is not part of
the project: in \`../shared/data\` or the folder that \`WAKELINE_DATA\` names. Without it they are skipped. Those tables come from the PetIBM, petibm-examples and
Incompact3d repositories. \`npm test\` holds coarse guards of the same kinds of flow.
`;

const style = {
  page: 'validation',
  introduction,
  digits: 4,
  heading: 'Reference',
  verdicts: { true: 'pass', false: '**FAIL**' },
};
const { passed, failed, skipped } = await report(style, CASES.map(guarded), process.argv.slice(2));
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exitCode = failed > 0 ? 1 : 0;
