import { z } from 'zod';
import { described, positive } from './values.ts';

export const MAX_CELLS_PER_AXIS = 16_384;

const fineRegion = z
  .strictObject({
    from: described(z.number(), 'From', 'Where the uniform cells begin.', 'm'),
    to: described(z.number(), 'To', 'Where the uniform cells end.', 'm'),
    size: described(positive, 'Cell size', 'Width of the uniform cells.', 'm'),
  })
  .refine(({ from, to }) => to > from, { path: ['to'], error: 'must be greater than "from"' });

const axis = z
  .strictObject({
    from: described(z.number(), 'From', 'Lower end of the domain.', 'm'),
    to: described(z.number(), 'To', 'Upper end of the domain.', 'm'),
    cells: described(
      z.int().min(1).max(MAX_CELLS_PER_AXIS),
      'Cells',
      'Cell count, for an axis with no fine region.',
    ).optional(),
    clustering: described(
      z.number().min(1).max(1000),
      'Clustering',
      'With "cells": width of the middle cells over that of the end cells. Resolves walls at both ends.',
    ).optional(),
    fine: described(fineRegion, 'Fine region', 'A stretch of uniform cells. Bodies belong inside it.').optional(),
    growth: described(
      z.number().min(1).max(1.5),
      'Growth',
      'With "fine": the largest ratio between neighbouring cells outside it. Default 1.05.',
    ).optional(),
    maxSize: described(positive, 'Largest cell', 'With "fine": cells stop growing at this width.', 'm').optional(),
  })
  .check(({ value, issues }) => {
    const refuse = (path: string[], message: string): void => {
      issues.push({ code: 'custom', input: value, path, message });
    };
    const { from, to, cells, fine } = value;
    if (to <= from) refuse(['to'], 'must be greater than "from"');
    if ((cells === undefined) === (fine === undefined)) return refuse([], 'give either "cells" or "fine"');
    for (const key of fine ? (['clustering'] as const) : (['growth', 'maxSize'] as const)) {
      if (value[key] !== undefined) refuse([key], `goes with "${fine ? 'cells' : 'fine'}"; remove it`);
    }
    if (!fine) return;
    if (fine.from < from || fine.to > to) refuse(['fine'], `must lie inside the domain, ${from} to ${to}`);
    if ((value.maxSize ?? Infinity) < fine.size) refuse(['maxSize'], 'must be at least fine.size');
  });

export const meshSchema = z.strictObject({
  x: described(axis, 'X axis', 'Extent and cells along x.'),
  y: described(axis, 'Y axis', 'Extent and cells along y.'),
  z: described(axis, 'Z axis', 'Extent and cells along z. Giving it makes the case 3D.').optional(),
});

export type MeshSpec = z.output<typeof meshSchema>;
export type AxisSpec = MeshSpec['x'];
