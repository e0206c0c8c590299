// Prints what a warm time step allocates, with its loads and rows of output. It needs a process of its own.

import { Session } from 'node:inspector/promises';
import { withSimulation } from '../../solver/run/crew.ts';
import { March } from '../../solver/run/march.ts';
import { MpiCluster } from '../../solver/team/mpi-cluster.ts';
import { tunnel } from './cases.ts';
import { inFolder, setupOf } from './run.ts';

const [WARMING, COUNTED] = [150, 20];
const axis = { from: -1.5, to: 1.5, cells: 24 };
const motion = { type: 'prescribed', displacement: [0, '0.1*sin(t)', 0], rotation: [0, 0, '10*t'] };
const setup = await setupOf({
  mesh: { x: axis, y: axis, z: axis },
  fluid: { kinematicViscosity: 0.02 },
  boundaries: tunnel(3),
  bodies: [{ shape: { type: 'sphere', radius: 0.9 }, ...(process.argv[2] === 'moving' && { motion }) }],
  method: { type: process.argv[3] ?? 'auto' },
  probes: [{ name: 'wake', at: [1.2, 0, 0] }],
  time: { end: 100 },
});

const bytesUnder = ({ selfSize, children }) => children.reduce((total, child) => total + bytesUnder(child), selfSize);

const cluster = process.argv[4] === 'mpi' ? await MpiCluster.join() : null;

await inFolder((folder) =>
  withSimulation(
    setup,
    1,
    async (simulation) => {
      const march = new March(folder, simulation);
      await march.startFrom(null);
      for (let step = 0; step < WARMING; step++) march.advance();
      const session = new Session();
      session.connect();
      await session.post('HeapProfiler.startSampling', {
        samplingInterval: 64,
        includeObjectsCollectedByMajorGC: true,
        includeObjectsCollectedByMinorGC: true,
      });
      for (let step = 0; step < COUNTED; step++) march.advance();
      const { profile } = await session.post('HeapProfiler.stopSampling');
      march.histories.close();
      console.log(
        JSON.stringify({ bytesPerStep: bytesUnder(profile.head) / COUNTED, markers: setup.bodies[0].markers.count }),
      );
    },
    cluster,
  ),
);
cluster?.leave();
