import { z } from 'zod';
import { ROW_METHODS, type Step } from '../processing/types.ts';

const point = z.object({ x: z.number(), y: z.number() });
const step = z.object({ off: z.boolean().optional() });

/** Shape only: `checkStep` says whether the numbers suit the picture. */
export const stepsSchema = z.array(
  z.discriminatedUnion('kind', [
    step.extend({ kind: z.literal('plane') }),
    step.extend({ kind: z.literal('points'), points: z.array(point) }),
    step.extend({ kind: z.literal('polynomial'), degree: z.number() }),
    step.extend({
      kind: z.literal('rows'),
      method: z.enum(ROW_METHODS),
      degree: z.number().optional(),
    }),
    step.extend({ kind: z.literal('scars') }),
    step.extend({ kind: z.literal('crop'), ...point.shape, width: z.number(), height: z.number() }),
    step.extend({ kind: z.literal('flip'), axis: z.enum(['x', 'y']) }),
    step.extend({ kind: z.literal('turn'), degrees: z.number() }),
    step.extend({ kind: z.literal('median'), radius: z.number() }),
    step.extend({ kind: z.literal('gaussian'), sigma: z.number() }),
    step.extend({ kind: z.literal('notch'), ...point.shape, radius: z.number() }),
  ]),
) satisfies z.ZodType<Step[]>;
