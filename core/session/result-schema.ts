import { z } from 'zod';
import { SEVERITIES } from '../data/diagnostic.ts';
import { LIMITS } from '../data/limits.ts';
import type { Quantities, RowOf } from '../data/quantity.ts';
import { SCAN_ORDERS } from '../data/scan-order.ts';
import { TERRACE_QUANTITIES } from '../terraces/quantities.ts';
import {
  APPROACHES,
  DECAY_KINDS,
  DISTRIBUTIONS,
  ROW_MODELS,
  STOP_REASONS,
  VERDICTS,
  type LevelResult,
} from '../terraces/types.ts';
import { handsFreeOptionsSchema } from './schema.ts';

/** Unlike z.number(), this admits NaN and the infinities. */
const anyNumber = z.custom<number>((value) => typeof value === 'number', 'expected a number');
const degree = z.int().min(0).max(LIMITS.degree);
const scan = z.enum(SCAN_ORDERS);
const distribution = z.enum(DISTRIBUTIONS);
const decay = z.array(
  z.object({ kind: z.enum(DECAY_KINDS), tau: z.number().positive(), coef: z.number() }),
);
const trace = z.object({ value: z.array(anyNumber), change: z.array(anyNumber) });
const index = z.int().nonnegative();
const extent = z.number().nonnegative();
const terraceNumber = z.int().min(1);
const point = { x: z.number(), y: z.number() };
const dislocations = z.array(z.object({ ...point, rise: z.number() }));

/** A quantity that is newer than the session reads as NaN. */
function rowSchema<Described extends Quantities>(
  quantities: Described,
): z.ZodType<RowOf<Described>> {
  const fields = Object.entries(quantities).map(([name, { since }]) => [
    name,
    since ? anyNumber.default(NaN) : anyNumber,
  ]);
  return z.object(Object.fromEntries(fields)) as z.ZodType<RowOf<Described>>;
}

const hum = z.object({
  perPoint: z.number(),
  perLine: z.number(),
  cos: z.number(),
  sin: z.number(),
});
const scar = z.object({ line: index, from: index, to: index, offset: z.number() });
const waviness = z
  .object({ along: z.int().min(1), across: z.int().min(1), coefficients: z.array(z.number()) })
  .refine(
    ({ along, across, coefficients }) => coefficients.length === (along + 3) * (across + 3),
    'the coefficients do not match the knots',
  );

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
    lineSlopes: z.array(z.number()).optional(),
    hum: z.array(hum).optional(),
    waviness: waviness.optional(),
    scars: z.array(scar).optional(),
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
  dislocations: dislocations.optional(),
});

export const version1ReportSchema = z.object({
  approach: z.enum(APPROACHES),
  edgeWidth: z.number().optional(),
  terraces: z.array(rowSchema(TERRACE_QUANTITIES)),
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

// Loose, so that a file's diagnostic keeps the fields that say where it applies.
const diagnostic = z.looseObject({
  code: z.string(),
  severity: z.enum(SEVERITIES),
  message: z.string(),
  terraces: z.array(terraceNumber).optional(),
  places: z.array(z.object({ ...point, width: extent, height: extent })).optional(),
  alternative: z.object({ label: z.string(), settings: handsFreeOptionsSchema }).optional(),
});

const report = version1ReportSchema.extend({
  verdict: z.enum(VERDICTS),
  diagnostics: z.array(diagnostic),
  localStep: z.object({ value: anyNumber, std: anyNumber }).optional(),
  rises: z.array(
    z.object({ lower: terraceNumber, upper: terraceNumber, value: anyNumber, std: anyNumber }),
  ),
  otherLevels: z.array(z.object({ value: z.number(), std: anyNumber, fraction: z.number() })),
  dislocations,
  background: version1ReportSchema.shape.background.extend({
    hum: z.boolean().optional(),
    waviness: z.boolean().optional(),
    scars: index.optional(),
  }),
});

/** All of a result but its segmentation, whose maps are packed. */
type StoredResult = Omit<LevelResult, 'segmentation'>;

export const levelResultSchema: z.ZodType<StoredResult> = z
  .object({ parameters, history: z.object({ em: trace, mStep: trace }), report })
  .refine(
    (result) => result.parameters.terraces.length === result.report.terraces.length,
    'the table and the parameters differ in their number of terraces',
  );
