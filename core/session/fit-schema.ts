// These check shape only. Whether a value makes sense is for the fit to say, in its own words.
import { z } from 'zod';
import { modelStateSchema } from '../fitting/model-file.ts';
import { FIT_STOPS, GRADIENTS, LOSSES, type FitReport } from '../fitting/types.ts';
import { packedArraySchema } from './packed-array.ts';
import type { FitSettings } from './session.ts';

export const fitSettingsSchema = z
  .object({
    loss: z.enum(LOSSES),
    variance: z.union([z.literal('poisson'), z.number()]),
    optimizer: z.string(),
    gradient: z.enum(GRADIENTS),
    huberDelta: z.number(),
    maxIterations: z.number(),
    tolerance: z.number(),
    alpha: z.number(),
    seed: z.number(),
  })
  .partial() satisfies z.ZodType<FitSettings>;

/** Unlike `z.number()`, it takes NaN and the infinities. */
const anyNumber = z.custom<number>((value) => typeof value === 'number', 'expected a number');

export const fitReportSchema = z.object({
  parameters: z.record(
    z.string(),
    z.object({ value: anyNumber, std: anyNumber, free: z.boolean(), atBound: z.boolean() }),
  ),
  chisq: anyNumber,
  redChisq: anyNumber,
  dof: z.int(),
  skipped: z.int(),
  correlations: z.object({ names: z.array(z.string()), matrix: z.array(z.array(anyNumber)) }),
  objective: z.array(anyNumber),
  iterations: z.int(),
  stop: z.enum(FIT_STOPS),
  seconds: z.number(),
  warnings: z.array(z.string()),
}) satisfies z.ZodType<FitReport>;

export const storedFitSchema = z.object({
  model: modelStateSchema,
  options: fitSettingsSchema,
  variances: packedArraySchema.optional(),
  report: fitReportSchema.optional(),
  stored: z.array(z.object({ name: z.string(), model: modelStateSchema })),
});
