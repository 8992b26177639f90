// These check shape only. Whether a value makes sense is for the solver to say, in its own words.
import { z } from 'zod';
import type { Region } from '../data/regions.ts';
import { SCAN_ORDERS } from '../data/scan-order.ts';
import {
  APPROACHES,
  DECAY_KINDS,
  DISTRIBUTIONS,
  LINE_JUMPS,
  METHODS,
  ROW_MODELS,
  type HandsFreeOptions,
  type LevelSettings,
} from '../terraces/types.ts';

const numbers = z.array(z.number());
const pointSchema = z.object({ x: z.number(), y: z.number() });

export const regionSchema = z.object({
  mode: z.enum(['include', 'exclude']),
  points: z.array(pointSchema),
}) satisfies z.ZodType<Region>;

const optimizerSchema = z
  .object({
    maxIterations: z.number(),
    ftol: z.number(),
    gtol: z.number(),
    memory: z.number(),
    learningRate: z.number(),
    betas: z.tuple([z.number(), z.number()]),
    epsilon: z.number(),
    reduction: z.number(),
  })
  .partial();

export const handsFreeOptionsSchema = z
  .object({
    edgeWidth: z.number(),
    split: z.array(z.array(pointSchema)),
    merge: z.array(z.array(pointSchema)),
    drop: z.array(pointSchema),
    stepNear: z.number(),
    lineJumps: z.enum(LINE_JUMPS),
    hum: z.boolean(),
    scars: z.boolean(),
    waviness: z.boolean(),
  } satisfies Record<keyof HandsFreeOptions, z.ZodType>)
  .partial() satisfies z.ZodType<HandsFreeOptions>;

export const levelSettingsSchema = z
  .object({
    approach: z.enum(APPROACHES),
    distribution: z.enum(DISTRIBUTIONS),
    degree: z.number(),
    decay: z.array(
      z.object({ kind: z.enum(DECAY_KINDS), tau: z.number(), coef: z.number().optional() }),
    ),
    scan: z.enum(SCAN_ORDERS),
    rows: z.enum(ROW_MODELS),
    prior: z.object({
      unitStep: z.number(),
      kappa: z.union([z.number(), numbers]),
      phase: z.number().optional(),
    }),
    initial: z
      .object({ loc: numbers, scale: numbers, df: numbers, coefficients: numbers })
      .partial(),
    terraces: z.number(),
    threshold: z.number(),
    seeds: z.array(pointSchema),
    minSize: z.number(),
    ...handsFreeOptionsSchema.shape,
    method: z.enum(METHODS),
    maxIterations: z.number(),
    tolerance: z.number(),
    optimizer: optimizerSchema,
  })
  .partial() satisfies z.ZodType<LevelSettings>;
