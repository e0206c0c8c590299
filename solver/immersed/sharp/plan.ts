// The reconstruction plan: for one position of the bodies, the role of every node and the rows that set the held ones.

import { CENTRED } from '../../flow/nodes.ts';
import { withRoom } from '../../kernels/growing.ts';
import type { MethodContext } from '../method.ts';
import { CORNERS, PAD } from '../walls/node-lattice.ts';
import { Sides } from '../walls/sides.ts';
import { WallBoxes } from '../walls/wall-boxes.ts';
import { LEAN, Walls } from '../walls/walls.ts';
import { HeldCells } from './held-cells.ts';
import { HeldNodes } from './held-nodes.ts';
import { normalLine } from './normal-line.ts';
import { Rows } from './rows.ts';
import type { SharpRule, Tags } from './rule.ts';
import { Shell } from './shell.ts';
import { DEEP, EXTENDED, RULED, SHELL, Site } from './site.ts';

/** In cells: how far from a wall a node may be held. */
const MARGIN = 3;

export class Plan {
  readonly walls: Walls;
  readonly boxes: WallBoxes;
  /** By component. */
  readonly held: HeldNodes[];
  readonly shells: Shell[];
  readonly cells: HeldCells;
  /** What the projection sees. */
  readonly rows = new Rows();
  /** What only the momentum equation sees: the flow carried on into the solid, from where a moving wall may uncover it. */
  readonly extension = new Rows();
  private readonly context: MethodContext;
  private readonly rule: SharpRule;
  private readonly tags: Tags;
  private readonly allSides: Sides[];
  /** By cell, if the rule blocks any. */
  private readonly blocked: Int8Array;
  private readonly blocks: boolean;
  private readonly site: Site;
  private readonly extend = normalLine();

  constructor(context: MethodContext, rule: SharpRule) {
    const { grid, layout } = context.flow.fields;
    const walls = new Walls(context, rule.closedSolid ? LEAN : -LEAN);
    const boxes = new WallBoxes(walls, grid, MARGIN);
    const sidesOf = (component: number): Sides => new Sides(context, walls, boxes, component);
    const components = grid.axes.map((_, component) => sidesOf(component));
    this.context = context;
    this.rule = rule;
    this.walls = walls;
    this.boxes = boxes;
    this.tags = { components, centres: sidesOf(CENTRED), corners: rule.needsCorners ? sidesOf(CORNERS) : null };
    this.allSides = [...components, this.tags.centres, ...(this.tags.corners ? [this.tags.corners] : [])];
    this.blocked = context.shared.bytes(layout.length);
    this.blocks = Boolean(rule.blocksSolidCells || rule.blocksCell);
    this.held = components.map((sides) => new HeldNodes(context, sides, rule, this.blocks ? this.blocked : null));
    this.shells = this.held.map((nodes) => new Shell(nodes));
    this.cells = new HeldCells(context, this.tags.centres, this.held);
    this.site = new Site(
      walls,
      this.held.map(({ lattice }) => lattice),
      this.held.map(({ levels }) => levels),
    );
  }

  private readonly unblock = (element: number): void => {
    this.blocked[element] = 0;
  };

  private readonly block = (element: number, index: Int32Array): void => {
    this.blocked[element] = this.tags.centres.solids[element] > 0 || this.rule.blocksCell?.(this.tags, index) ? 1 : 0;
  };

  private findSides(): void {
    const { allSides, boxes, blocks } = this;
    const { team } = this.context.flow;
    for (let slot = 0; slot < allSides.length; slot++) allSides[slot].clear();
    if (blocks) boxes.visit(this.tags.centres.lattice, this.unblock);
    boxes.find();
    for (let slot = 0; slot < allSides.length; slot++) allSides[slot].find();
    team.barrier();
    if (!blocks) return;
    boxes.visit(this.tags.centres.lattice, this.block);
    team.barrier();
  }

  private setCoefficients(value: number): void {
    const { coefficients } = this.context.flow;
    for (let axis = 0; coefficients && axis < this.held.length; axis++) {
      const { count, elements, sides } = this.held[axis];
      const { values } = coefficients.fields[axis].block;
      for (let node = 0; node < count; node++)
        values[elements[node]] = this.rule.projectsForced && sides.solids[elements[node]] === 0 ? 1 : value;
    }
  }

  /** A rule sets what is wet, or next to a solved node, or a face of a cell whose continuity is solved. */
  private findRuled(nodes: HeldNodes): void {
    const { elements, levels, lattice, sides } = nodes;
    const { index } = this.site;
    for (let node = 0; node < nodes.count; node++) {
      const element = elements[node];
      const isInside = this.cells.areHeld(element, lattice.component) && lattice.isAmong(element, levels, RULED);
      if (isInside && sides.solids[element] > 0) continue;
      lattice.indexOf(element, index);
      const isRuled =
        sides.solids[element] === 0 ||
        this.cells.isActive(element) ||
        this.cells.isActive(lattice.neighbour(element, index, 2 * lattice.component + 1)) ||
        nodes.touches(element, index, RULED);
      if (isRuled) levels[element] = RULED;
    }
  }

  /** Every thread calls this after the walls have moved, and `findRows` after it. */
  findRoles(): void {
    const { held, boxes, cells } = this;
    const { team, coefficients } = this.context.flow;
    this.findSides();
    this.setCoefficients(1);
    for (let axis = 0; axis < held.length; axis++) {
      held[axis].clear();
      boxes.visit(held[axis].lattice, held[axis].consider);
    }
    this.setCoefficients(0);
    team.barrier();
    coefficients?.refresh(boxes.changed);
    cells.find(boxes);
    for (let axis = 0; axis < held.length; axis++) this.findRuled(held[axis]);
    for (let level = EXTENDED; level <= SHELL; level++) {
      team.barrier();
      for (let axis = 0; axis < held.length; axis++) held[axis].deepen(level);
    }
  }

  /** Finds the wall that is nearest to the site's node, as far as its level needs it. */
  private survey({ lattice, sides }: HeldNodes, element: number, level: number): void {
    const { site, walls } = this;
    const { query, index } = site;
    const owner = sides.solids[element] - 1;
    lattice.indexOf(element, index);
    lattice.locate(index, query.point);
    query.body = owner;
    query.facet = -1;
    const wall = walls.list[Math.max(owner, 0)];
    if (level <= (wall.deforms ? SHELL : wall.sliding.length > 0 ? SHELL - 1 : EXTENDED)) {
      query.reach = 0;
      for (let axis = 0; axis < site.dimension; axis++)
        query.reach = Math.max(query.reach, (level + MARGIN) * lattice.extents[axis][index[axis] + PAD]);
      // Outside all containers, the nearest one is meant.
      const only = owner >= 0 && !walls.list[owner].body.inside ? owner : -1;
      if (!walls.findNearest(query, only)) query.body = owner >= 0 ? owner : this.bodyBeside(lattice.component);
    }
    walls.findVelocity(query);
    site.solid = owner >= 0;
    site.height = site.solid ? -query.distance : query.distance;
    for (let axis = 0; axis < 3; axis++) site.normal[axis] = site.solid ? -query.away[axis] : query.away[axis];
  }

  /** For a node in a slit between surfaces that touch, none of which is wetted. */
  private bodyBeside(component: number): number {
    const { lattice, sides } = this.held[component];
    for (let link = 0; link < 2 * lattice.dimension; link++) {
      const neighbour = lattice.beside(this.site.index, link >> 1, 2 * (link & 1) - 1);
      if (neighbour >= 0 && sides.solids[neighbour] > 0) return sides.solids[neighbour] - 1;
    }
    return 0;
  }

  private findRowsOf(component: number): void {
    const { site, rule, rows, extension } = this;
    const nodes = this.held[component];
    const { elements, levels, holders } = nodes;
    nodes.targets = withRoom(nodes.targets, nodes.count);
    site.component = component;
    this.shells[component].count = 0;
    for (let node = 0; node < nodes.count; node++) {
      const element = elements[node];
      const level = levels[element];
      const owner = nodes.sides.solids[element] - 1;
      if (level === DEEP && !this.walls.list[owner].motion?.turns) {
        nodes.targets[node] = this.walls.list[owner].twist.velocity[component];
        holders[element] = owner;
        continue;
      }
      this.survey(nodes, element, level);
      nodes.targets[node] = site.query.velocity[component];
      holders[element] = site.query.body;
      if (level === DEEP) continue;
      this.shells[component].add(site, node);
      if (level === EXTENDED && !nodes.isAtEnd(element, site.index)) site.build(extension, element, this.extend);
      if (level !== RULED) continue;
      site.build(rows, element, rule.reconstruct);
      if (site.solid && rule.ghost) site.build(extension, element, rule.ghost);
    }
  }

  /** Every thread calls this after the roles, or after the walls' velocities alone have changed. */
  findRows(): void {
    const { shells } = this;
    this.rows.clear();
    this.extension.clear();
    for (let axis = 0; axis < shells.length; axis++) this.findRowsOf(axis);
    this.context.flow.team.barrier();
    for (let axis = 0; axis < shells.length; axis++) shells[axis].findExposure();
  }
}
