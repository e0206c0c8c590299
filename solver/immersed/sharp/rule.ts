import type { Sides } from '../walls/sides.ts';
import type { Site } from './site.ts';

/** Which nodes are solid: of each velocity component, of the cells' centres and, if the rule asks for them, of their corners. */
export interface Tags {
  components: Sides[];
  centres: Sides;
  corners: Sides | null;
}

/**
 * All that tells one sharp method from another: which nodes leave the momentum equation, and what they are set to.
 * Solid nodes always leave it, and so do the two ends of a link that a thin wall crosses.
 */
export interface SharpRule {
  /** Whether a node in the fluid is held. */
  holdsNode?(sides: Sides, element: number, index: Int32Array): boolean;
  /** Whether all faces of a cell with a solid centre are. */
  blocksSolidCells?: boolean;
  /** Whether all faces of another cell are too. A rule that has this blocks the solid ones. */
  blocksCell?(tags: Tags, index: Int32Array): boolean;
  needsCorners?: boolean;
  /** Whether a node that lies on the wall counts as solid. */
  closedSolid?: boolean;
  /** Gives a held node next to the solved ones its donors. With none, it takes the wall's velocity. */
  reconstruct(site: Site): void;
  /** For solid nodes that are to hold another value for the momentum equation than for continuity. */
  ghost?(site: Site): void;
  /** How often the rows are applied, where they have held nodes among their donors. */
  sweeps?: number;
  /** For rows that pass on nearly all of a change in the flow: they wait for the first pass, which the old pressure cannot disturb. */
  awaitsProjection?: boolean;
  /** Whether the projection corrects the held nodes that are in the fluid, also where it closes those in the solid. */
  projectsForced?: boolean;
  /** Whether free bodies are iterated with the pressure. */
  rehearses?: boolean;
}

/** Whether any of a node's neighbours along the axes is solid. */
export function touchesSolid({ lattice, solids }: Sides, element: number, index: Int32Array): boolean {
  for (let link = 0; link < 2 * lattice.dimension; link++) {
    const neighbour = lattice.neighbour(element, index, link);
    if (neighbour >= 0 && solids[neighbour] > 0) return true;
  }
  return false;
}
