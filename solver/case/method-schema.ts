import { z } from 'zod';
import { described, positive, variant } from './values.ts';

export const KERNEL_NAMES = ['hat', 'roma', 'peskin', 'cosine', 'gaussian'] as const;
export type KernelName = (typeof KERNEL_NAMES)[number];

const markerKeys = {
  kernel: described(
    z.enum(KERNEL_NAMES),
    'Kernel',
    'The smeared delta function: 2, 3, 4, 4 and 29 cells wide. Gaussian is for 2D.',
  ).default('roma'),
  compensate: described(
    z.boolean(),
    'Compensate',
    'Moves the forces under the surface by as much as the kernel thickens the body. The papers do not.',
  ).default(true),
};

const wall = described(
  z.enum(['no-slip', 'free-slip']),
  'Wall',
  'Free slip leaves out friction, for flows whose boundary layers are far thinner than a cell and do not separate.',
).default('no-slip');

const gain = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  described(z.number().min(0), title, description).optional();

export const methodSchema = z.discriminatedUnion('type', [
  variant(
    'auto',
    'Automatic',
    'Direct forcing; continuous forcing with a free surface; least squares or BDIM for what those cannot run.',
    {},
  ),
  variant(
    'direct-forcing',
    'Direct forcing',
    'Direct forcing with solved marker weights (Constant et al. 2016).',
    markerKeys,
  ),
  variant('projection', 'Projection', 'No slip and no divergence, both exactly (Goza et al. 2016).', {
    ...markerKeys,
    tolerance: described(
      positive.max(0.01),
      'Tolerance',
      'Slip at which iterations end, over the reference velocity. Used where bodies move or are large.',
    ).default(1e-9),
  }),
  variant('schur', 'Schur complement', 'Forces solved together with implicit diffusion (Sela et al. 2021).', {
    ...markerKeys,
    tolerance: described(
      positive.max(0.01),
      'Tolerance',
      'Slip of the predicted velocity at which iterations end, over the reference velocity.',
    ).default(1e-4),
    period: described(
      positive,
      'Period',
      'Of a periodic motion, in whole fixed steps. Each solve then starts from that of the period before.',
      's',
    ).optional(),
  }),
  variant('feedback', 'Feedback', 'A PID controller on the slip (Girfoglio et al.).', {
    ...markerKeys,
    integral: gain('Integral gain', '−α Δt². Default: chosen inside the stability limit.'),
    proportional: gain('Proportional gain', '−β Δt. Default: chosen inside the stability limit.'),
    derivative: gain('Derivative gain', '−γ. Default 0.'),
  }),
  variant(
    'inner-layer',
    'Inner layer',
    'Direct forcing of the first nodes inside the body (Zhang and Zheng 2007).',
    {},
  ),
  variant(
    'physical-virtual',
    'Physical virtual model',
    'The momentum equation, evaluated at each marker (Lima e Silva et al. 2003).',
    {
      ...markerKeys,
      iterations: described(
        z.int().min(0).max(50),
        'Iterations',
        'Of the acceleration force in each stage. With 0 it is explicit, as in the paper, and needs a far shorter step.',
      ).default(2),
    },
  ),
  variant('volume-fraction', 'Volume fraction', 'The body’s velocity, imposed over its volume (Noor et al. 2009).', {
    binary: described(
      z.boolean(),
      'Binary',
      'Takes each node as all solid or all fluid, as the paper does for moving bodies.',
    ).default(false),
    compensate: described(
      z.boolean(),
      'Compensate',
      'Grows the body by as much as its cut cells yield to shear. The paper does not.',
    ).default(true),
  }),
  variant('mirroring', 'Mirroring', 'Ghost nodes in the body mirror the flow (Mark and van Wachem 2008).', {
    ghostFlux: described(
      z.enum(['fitted', 'wall']),
      'Ghost flux',
      'What continuity sees at a ghost: a line fitted along the normal, or the wall’s velocity, which makes a wall of steps but is quieter in motion.',
    ).default('fitted'),
  }),
  variant(
    'normal-reconstruction',
    'Normal reconstruction',
    'The first fluid nodes are interpolated along the normal (Gilmanov et al. 2003).',
    {},
  ),
  variant('least-squares', 'Least squares', 'Curves fitted along grid lines (Peller et al. 2006).', {
    fit: described(
      z.enum(['least-squares', 'lagrange']),
      'Fit',
      'A least-squares parabola, or the Lagrange polynomial, which can be unstable with more than one point.',
    ).default('least-squares'),
    points: described(
      z.int().min(1).max(4),
      'Points',
      'Fluid nodes along each line. One gives a straight line.',
    ).default(3),
  }),
  variant(
    'power-law',
    'Power law',
    'A band of nodes follows a power of the distance from the wall (Choi et al. 2007).',
    {
      exponent: described(
        z.number().min(0.05).max(1),
        'Exponent',
        'Of the velocity along the wall. Default: 1, or 1/7 above Re 10,000, to imitate a turbulent layer.',
      ).optional(),
      order: described(z.int().min(1).max(2), 'Order', 'The second also matches the flow’s slope.').default(2),
    },
  ),
  variant(
    'approximated-domain',
    'Approximated domain',
    'Only cells clear of the wall are solved, so thin walls hold a pressure (Kang et al. 2009).',
    {},
  ),
  variant(
    'sharp-forcing',
    'Sharp forcing',
    'The first fluid nodes are forced, and the pressure is solved directly (Yang and Stern 2012).',
    {},
  ),
  variant(
    'bdim',
    'Boundary data immersion',
    'Fluid and body are blended over a smooth kernel; thin membranes hold a pressure (Weymouth and Yue 2011, Lauber et al. 2022).',
    {
      order: described(z.int().min(1).max(2), 'Order', 'The second adds the kernel’s first moment.').default(2),
      wall,
      halfWidth: described(
        z.number().min(0.5).max(2.5),
        'Half-width',
        'Of the kernel, in cells. It narrows by itself over thin parts. Default: 2, or 1 in compressible flow.',
      ).optional(),
      compensate: described(
        z.boolean(),
        'Compensate',
        'Keeps the wall in its true place at any time step, and thickens thin walls less. The papers do not.',
      ).default(true),
    },
  ),
  variant(
    'continuous-forcing',
    'Continuous forcing',
    'With a free surface: water and air continue through the body, and are forced to move with it (Soydan et al.).',
    { wall },
  ),
  variant(
    'ghost-cell',
    'Ghost cell',
    'With a free surface: a sharp wall, closed to the pressure, with ghost nodes behind it (Bihs and Kamath 2017).',
    {
      coupling: described(
        z.enum(['explicit', 'iterated']),
        'Coupling',
        'Iterated solves for the pressure until it agrees with the motion of free bodies (Zhang et al. 2010), at about three times the cost.',
      ).default('explicit'),
    },
  ),
  variant(
    'fictitious-fluid',
    'Fictitious fluid',
    'With a free surface: the load is a volume integral over fluid that fills the body (Sanders et al. 2010).',
    { wall },
  ),
]);

export type MethodSpec = z.output<typeof methodSchema>;
export type MethodOptions<Type extends MethodSpec['type']> = Extract<MethodSpec, { type: Type }>;
