import { z } from 'zod';
import { LIMITS } from '../data/limits.ts';
import { SCAN_ORDERS } from '../data/scan-order.ts';
import {
  APPROACHES,
  DECAY_KINDS,
  DISTRIBUTIONS,
  ROW_MODELS,
  STOP_REASONS,
  type LevelResult,
} from '../terraces/types.ts';

/** Unlike z.number(), this admits NaN and the infinities. */
const anyNumber = z.custom<number>((value) => typeof value === 'number', 'expected a number');
const degree = z.int().min(0).max(LIMITS.degree);
const scan = z.enum(SCAN_ORDERS);
const distribution = z.enum(DISTRIBUTIONS);
const decay = z.array(
  z.object({ kind: z.enum(DECAY_KINDS), tau: z.number().positive(), coef: z.number() }),
);
const trace = z.object({ value: z.array(anyNumber), change: z.array(anyNumber) });

const terrace = z.object({
  label: z.int().min(1),
  loc: z.number(),
  scale: z.number().positive(),
  df: anyNumber.refine((df) => df > 0, 'expected a positive number'),
  weight: z.number().nonnegative(),
});

const background = z
  .object({
    degree,
    coefficients: z.array(z.number()),
    decay,
    scan,
    lineOffsets: z.array(z.number()),
  })
  .refine(
    (fitted) => fitted.coefficients.length === ((fitted.degree + 1) * (fitted.degree + 2)) / 2,
    'the coefficients do not match the degree',
  );

const parameters = z.object({
  distribution,
  terraces: z.array(terrace).min(1).max(LIMITS.terraces),
  background,
  prior: z
    .object({ unitStep: z.number(), phase: z.number(), kappa: z.array(z.number()) })
    .optional(),
});

const report = z.object({
  approach: z.enum(APPROACHES),
  edgeWidth: z.number().optional(),
  terraces: z.array(
    z.object({
      level: anyNumber,
      height: anyNumber,
      std: anyNumber,
      deviation: anyNumber,
      scale: anyNumber,
      df: anyNumber,
      fraction: anyNumber,
    }),
  ),
  unitStep: z.object({ value: z.number(), std: anyNumber }).nullable(),
  background: z.object({ degree, rows: z.enum(ROW_MODELS), decay, scan }),
  distribution,
  pixels: z.number(),
  logLikelihood: anyNumber,
  objective: z.array(anyNumber),
  iterations: z.number(),
  stop: z.enum(STOP_REASONS),
  seconds: z.number(),
  warnings: z.array(z.string()),
});

/** All of a result but its segmentation, whose maps are packed. */
export const levelResultSchema = z
  .object({ parameters, history: z.object({ em: trace, mStep: trace }), report })
  .refine(
    (result) => result.parameters.terraces.length === result.report.terraces.length,
    'the table and the parameters differ in their number of terraces',
  ) satisfies z.ZodType<LevelResult>;
