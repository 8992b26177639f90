import { z } from 'zod';
import { LIMITS } from '../data/limits.ts';
import { STATUSES, type ParameterMaps } from '../fitting/maps/types.ts';
import { damagedSession, packArray, packedArraySchema, unpackArray } from './packed-array.ts';

const TYPES = {
  values: 'float64',
  stds: 'float32',
  isSet: 'uint8',
  active: 'uint8',
  chisq: 'float64',
  dof: 'float64',
  misfit: 'float32',
  status: 'uint8',
  order: 'int32',
} as const;
type Field = keyof typeof TYPES;

function eachField<Value>(make: (field: Field) => Value): Record<Field, Value> {
  const fields = Object.keys(TYPES) as Field[];
  return Object.fromEntries(fields.map((field) => [field, make(field)])) as Record<Field, Value>;
}

export const packedMapsSchema = z.object({
  rows: z.int().min(1),
  columns: z.int().min(1),
  names: z.array(z.string()),
  components: z.array(z.string()),
  ...eachField((field) =>
    packedArraySchema.refine(({ type }) => type === TYPES[field], `expected ${TYPES[field]}`),
  ),
});
export type PackedMaps = z.infer<typeof packedMapsSchema>;

export function packMaps(maps: ParameterMaps): PackedMaps {
  return { ...maps, ...eachField((field) => packArray(maps[field])) };
}

export function unpackMaps(packed: PackedMaps): ParameterMaps {
  const {
    rows,
    columns,
    names: { length },
    components,
  } = packed;
  if (rows * columns > LIMITS.values) throw damagedSession(`it claims ${rows * columns} pixels`);
  const each: Partial<Record<Field, number>> = {
    values: length,
    stds: length,
    isSet: length,
    active: components.length,
  };
  const arrays = eachField((field) =>
    unpackArray(packed[field], rows * columns * (each[field] ?? 1), `the maps' ${field}`),
  );
  if (arrays.status.some((code) => code >= STATUSES.length))
    throw damagedSession('a pixel has an unknown status');
  return { ...packed, ...arrays } as ParameterMaps;
}
