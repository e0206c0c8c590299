import { z } from 'zod';
import { described, positive, variant } from './values.ts';

export const KERNEL_NAMES = ['hat', 'roma', 'peskin', 'cosine', 'gaussian'] as const;
export type KernelName = (typeof KERNEL_NAMES)[number];

const markerKeys = (kernel: KernelName) => ({
  kernel: described(
    z.enum(KERNEL_NAMES),
    'Kernel',
    'The smeared delta function: 2, 3, 4, 4 and 29 cells wide. Gaussian is for 2D.',
  ).default(kernel),
  compensate: described(
    z.boolean(),
    'Compensate',
    'Moves the forces under the surface by as much as the kernel thickens the body. The papers do not.',
  ).default(true),
});

const gain = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  described(z.number().min(0), title, description).optional();

export const methodSchema = z.discriminatedUnion('type', [
  variant('auto', 'Automatic', 'The method that suits the case.', {}),
  variant(
    'direct-forcing',
    'Direct forcing',
    'Direct forcing with solved marker weights (Constant et al. 2016).',
    markerKeys('roma'),
  ),
  variant('projection', 'Projection', 'No slip and no divergence, both exactly (Goza et al. 2016).', {
    ...markerKeys('roma'),
    tolerance: described(
      positive.max(0.01),
      'Tolerance',
      'Slip at which iterations end, over the reference velocity. Used where bodies move or are large.',
    ).default(1e-9),
  }),
  variant('schur', 'Schur complement', 'Forces solved together with implicit diffusion (Sela et al. 2021).', {
    ...markerKeys('roma'),
    tolerance: described(
      positive.max(0.01),
      'Tolerance',
      'Slip of the predicted velocity at which iterations end, over the reference velocity.',
    ).default(1e-5),
    period: described(
      positive,
      'Period',
      'Of a periodic motion, in whole fixed steps. Each solve then starts from that of the period before.',
      's',
    ).optional(),
  }),
  variant('feedback', 'Feedback', 'A PID controller on the slip (Girfoglio et al.).', {
    ...markerKeys('peskin'),
    integral: gain('Integral gain', '−α Δt². Default: chosen inside the stability limit.'),
    proportional: gain('Proportional gain', '−β Δt. Default: chosen inside the stability limit.'),
    derivative: gain('Derivative gain', '−γ. Default 0.'),
  }),
]);

export type MethodSpec = z.output<typeof methodSchema>;
export type MethodOptions<Type extends MethodSpec['type']> = Extract<MethodSpec, { type: Type }>;
