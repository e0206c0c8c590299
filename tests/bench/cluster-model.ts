// What one rank of a large cluster computes and sends is measured; what the network would make of that is modelled.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withSimulation } from '../../solver/run/crew.ts';
import { counted, lonely } from '../support/counted-cluster.ts';
import { tableText } from '../support/report.ts';
import { setupOf } from '../support/run.ts';
import { emptyTunnel } from './cases.ts';
import { timeSteps } from './timing.ts';

const PAGE = join(import.meta.dirname, '../../docs/scaling.md');
/** Assumed, as the page says: seconds for each message, and bytes a second for each machine, within it and out of it. */
const MACHINE = { ranks: 64, latency: 2e-6, copying: 128e9, network: 25e9 };
/** Ranks, and the cells along x and y. There are twice as many along z, and so about two million in each rank. */
const SIZES = [
  [2, 128],
  [16, 256],
  [128, 512],
  [1000, 1000],
];

async function measureRank(ranks, cells) {
  const input = emptyTunnel(cells);
  const setup = await setupOf({
    ...input,
    mesh: { ...input.mesh, z: { from: -4, to: 4, cells: 2 * cells } },
    fluid: { kinematicViscosity: 0.64 / cells },
    bodies: [{ shape: { type: 'sphere', radius: 0.25 } }],
  });
  const machineOf = (rank) => Math.floor(rank / MACHINE.ranks);
  const rank = MACHINE.ranks * machineOf(ranks / 2) + Math.min(ranks, MACHINE.ranks) / 2;
  const cluster = counted(lonely(rank, ranks), (peer) => machineOf(peer) !== machineOf(rank));
  const measure = (simulation) => {
    const step = () => simulation.advance(0, 0.1 / cells, 0);
    simulation.refresh(0);
    timeSteps(step, 3, cluster);
    return timeSteps(step, 11, cluster);
  };
  const { milliseconds, traffic } = await withSimulation(setup, 1, measure, cluster);
  return { ranks, cells, markers: setup.bodies[0].markers.count, milliseconds, ...traffic };
}

/** In milliseconds a step. A reduction goes up a binary tree and down again. */
function messageTime({ ranks, messages, bytes, farBytes, collectives, collectiveBytes }) {
  const waits = messages + 2 * Math.log2(ranks) * collectives;
  const far = ranks > MACHINE.ranks ? farBytes + 2 * collectiveBytes : 0;
  const near = bytes + 2 * collectiveBytes - far;
  return 1000 * (waits * MACHINE.latency + MACHINE.ranks * (near / MACHINE.copying + far / MACHINE.network));
}

const gridOf = ({ cells }) => `${cells} × ${cells} × ${2 * cells}`;

function writeModel(rows) {
  const perCell = (row) => ((row.milliseconds + messageTime(row)) * row.ranks) / row.cells ** 3;
  const table = [
    ['Ranks', 'Grid', 'Messages, ms (model)', 'Step, ms (model)', 'Efficiency against 2 ranks, % (model)'],
    ...rows.map((row) => [
      row.ranks,
      gridOf(row),
      ...[messageTime(row), row.milliseconds + messageTime(row), (100 * perCell(rows[0])) / perCell(row)].map(
        Math.round,
      ),
    ]),
  ];
  const page = readFileSync(PAGE, 'utf8');
  writeFileSync(PAGE, page.replace(/^\| Ranks \| Grid .*\n(\|.*\n)+/m, `${tableText(table, 3)}\n`));
}

export const clusterModel = {
  name: 'cluster-model',
  title: 'One rank of many',
  method:
    'A rank in the middle of a cluster, with 64 to a machine, steps alone on one core, with its messages counted and not delivered. The case is a fixed sphere, an eighth as wide as the grid, ' +
    'by direct forcing in double precision. All figures are for one step, and feed the [model of a cluster](scaling.md#a-model-of-the-cost), which this case also writes.',
  async run() {
    const rows = [];
    for (const [ranks, cells] of SIZES) rows.push(await measureRank(ranks, cells));
    writeModel(rows);
    return {
      table: [
        [
          'Ranks',
          'Grid',
          'Markers',
          'Computing, ms',
          'Messages',
          'MB in them',
          'Of which to other machines',
          'Reductions',
          'MB in them',
        ],
        ...rows.map((row) => [
          row.ranks,
          gridOf(row),
          row.markers,
          row.milliseconds,
          row.messages,
          row.bytes / 1e6,
          row.farBytes / 1e6,
          row.collectives,
          row.collectiveBytes / 1e6,
        ]),
      ],
    };
  },
};
