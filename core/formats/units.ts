import { scaleValues } from '../data/array-types.ts';
import { metresPer } from '../data/units.ts';
import type { Plane } from './planes.ts';

/** Stored values times `factor` are in `unit`. Lengths come out in metres, and NaN stays. */
export function toBaseUnit(values: Plane, unit: string, factor = 1): { data: Plane; unit: string } {
  const metres = metresPer(unit);
  const scale = factor * (metres ?? 1);
  return {
    data: scale === 1 ? values : scaleValues(values, scale),
    unit: metres === undefined ? unit : 'm',
  };
}
