import { cavity } from '../../support/cases.ts';
import { below } from '../../support/report.ts';
import { evenly, sample } from '../../validation/measures.ts';
import { race, runOurs } from './peer.ts';

export const REYNOLDS = 1000;

/** The velocity across a line through the middle of the cavity, at each cell that the line passes. */
function centreLine(fields, cells, axis) {
  const places = evenly(0.5 / cells, 1 - 0.5 / cells, cells);
  return places.map((place) => sample(fields, 'velocity', 1 - axis, [0.5, 0.5, 0.5].with(axis, place)));
}

/**
 * Races a peer on the cubic cavity, from rest. `runPeer` gives `velocity` at cell centres, laid out as in our frames.
 * `tolerance` is in percent of each centre line's own peak, so that the slower line is held as tightly.
 */
export async function raceCavity(name, runPeer, { cells, end, threads, target, tolerance, rounds = 3 }) {
  const input = cavity({ dimension: 3, cells, reynolds: REYNOLDS, end });
  const runners = { ours: () => runOurs(input, threads), theirs: () => runPeer(cells, end) };
  const { ours, theirs, table, speed } = await race(name, runners, { target, rounds });
  const theirFields = { faces: ours.fields.faces, arrays: { velocity: { components: 3, values: theirs.velocity } } };
  const agreement = (line, axis) => {
    const [ourLine, theirLine] = [ours.fields, theirFields].map((fields) => centreLine(fields, cells, axis));
    const gap = Math.max(...ourLine.map((value, cell) => Math.abs(value - theirLine[cell])));
    const peak = Math.max(...theirLine.map(Math.abs));
    return below(`Largest difference in ${line} centre line, % of its peak`, (100 * gap) / peak, tolerance);
  };
  return {
    grid: `${cells}³`,
    table,
    checks: [speed, agreement('u on the vertical', 1), agreement('v on the horizontal', 0)],
  };
}
