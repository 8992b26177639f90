import { z } from 'zod';
import { InputError } from '../data/errors.ts';
import { LIMITS } from '../data/limits.ts';
import { storedCompositionSchema } from './composition.ts';
import { datasetSchema } from './dataset-schema.ts';
import { storedFitSchema } from './fit-schema.ts';
import { MIGRATIONS } from './migrations.ts';
import { damagedSession, packedArraySchema } from './packed-array.ts';
import { levelResultSchema } from './result-schema.ts';
import { levelSettingsSchema, regionSchema } from './schema.ts';
import type { JsonValue } from './session.ts';
import { stepsSchema } from './step-schema.ts';

export const SESSION_FORMAT = 'ledge-session';
export const SESSION_VERSION = 2;

const side = z.int().min(1).max(LIMITS.side);
const index = z.int().nonnegative();
const map = z.object({ width: side, height: side, data: packedArraySchema });
const raster = map.optional();

export const documentSchema = z.object({
  format: z.literal(SESSION_FORMAT),
  version: z.literal(SESSION_VERSION),
  source: z.object({
    name: z.string(),
    path: z.string().optional(),
    format: z.string(),
    channel: index,
    frame: index,
  }),
  dataset: datasetSchema.extend({
    data: z.union([packedArraySchema, z.object({ sha256: z.string().regex(/^[\da-f]{64}$/) })]),
  }),
  zFactor: z.number().positive().optional(),
  processing: z
    .object({ steps: stepsSchema, regions: z.array(regionSchema), roi: raster })
    .optional(),
  terraces: z
    .object({
      settings: levelSettingsSchema,
      labels: raster,
      roi: raster,
      regions: z.array(regionSchema),
      result: levelResultSchema.optional(),
      segmentation: z.object({ labels: map, used: map }).optional(),
      fittedRoi: raster,
    })
    .optional(),
  fitting: storedFitSchema.optional(),
  composition: storedCompositionSchema.optional(),
  view: z.record(z.string(), z.custom<JsonValue>()),
});

/** A session as it stands in a `.ledge` file. */
export type SessionDocument = z.infer<typeof documentSchema>;

function checkDocument<Checked>(
  schema: z.ZodType<Checked>,
  value: unknown,
  fail: (cause: string) => Error,
): Checked {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw fail(`${issue.path.join('.')}: ${issue.message}`);
}

/** Checks first, so that nothing is written that could not be opened again. */
export function formatDocument(document: SessionDocument): string {
  const checked = checkDocument(
    documentSchema,
    document,
    (cause) => new InputError(`the session cannot be saved: ${cause}`),
  );
  return `${JSON.stringify(checked, wrapNonFinite, 1)}\n`;
}

export function parseDocument(text: string): SessionDocument {
  let value: { format?: unknown; version?: unknown } | null;
  try {
    value = JSON.parse(text, unwrapNonFinite);
  } catch {
    if (text.includes(SESSION_FORMAT)) throw damagedSession('it is cut short or not valid JSON');
    value = null;
  }
  if (value?.format !== SESSION_FORMAT) {
    throw new InputError('this is not a Ledge session, or its start is damaged');
  }
  if (typeof value.version === 'number' && value.version > SESSION_VERSION) {
    throw new InputError(
      `the session is version ${value.version}, from a newer Ledge; this one reads up to version ${SESSION_VERSION}, so update it`,
    );
  }
  let document: { version?: unknown } = value;
  MIGRATIONS.forEach((migration, k) => {
    if (document.version === k + 1)
      document = { ...checkDocument(migration, document, damagedSession), version: k + 2 };
  });
  return checkDocument(documentSchema, document, damagedSession);
}

export function wrapNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

export function unwrapNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'object' && value && '$number' in value ? Number(value.$number) : value;
}
