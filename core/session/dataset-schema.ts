import { z } from 'zod';
import { SCAN_ORDERS } from '../data/scan-order.ts';
import { packedArraySchema } from './packed-array.ts';

const pair = z.tuple([z.number(), z.number()]);
const axis = z.object({
  size: z.int().min(1),
  offset: z.number(),
  scale: z.number(),
  unit: z.string(),
  values: z.array(z.number()).optional(),
});
const acquisition = z
  .object({
    kind: z.enum(['EDS_SEM', 'EDS_TEM', 'EELS']),
    beamEnergy: z.number(),
    convergenceAngle: z.number(),
    collectionAngle: z.number(),
    resolution: z.number(),
    liveTime: z.number(),
    probeCurrent: z.number(),
    takeOffAngle: z.number(),
    elements: z.array(z.string()),
    lines: z.array(z.string()),
  })
  .partial();

export const datasetSchema = z.object({
  name: z.string(),
  axes: z.array(axis).min(1),
  signal: z.enum(['image', 'spectrum']),
  unit: z.string(),
  scan: z.enum(SCAN_ORDERS).optional(),
  binned: z.boolean().optional(),
  acquisition: acquisition.optional(),
  location: z
    .union([z.object({ centre: pair, angle: z.number() }), z.object({ points: z.array(pair) })])
    .optional(),
  metadata: z.record(z.string(), z.string()),
  data: packedArraySchema,
});
