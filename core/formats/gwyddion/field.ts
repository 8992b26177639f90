import type { Dataset } from '../../data/dataset.ts';
import { SCAN_ORDERS } from '../../data/scan-order.ts';
import { imageAxes, type Plane } from '../planes.ts';
import { siUnit, toBaseUnit } from '../units.ts';

/** A picture as both of Gwyddion's formats describe it. Pairs are x, then y. */
export interface Field {
  name: string;
  values: Plane;
  pixels: number[];
  extent: number[];
  origin: number[];
  lateralUnit: string;
  valueUnit: string;
  metadata: Record<string, string>;
}

/** Gwyddion keeps a GSF file's own fields as metadata, so the scan order survives in both formats. */
export const SCAN_KEY = 'LedgeScan';

/** Marks a mask that stands for missing pixels, as opposed to one that a user drew. */
export const MISSING_KEY = 'LedgeMissing';

export function fieldToDataset(field: Field): Dataset {
  const { name, pixels, extent, origin, metadata } = field;
  const [lateral, value] = [siUnit(field.lateralUnit), siUnit(field.valueUnit)];
  const metres = lateral.unit === 'm' ? lateral.factor : NaN;
  const pixel = extent.map((length, n) => (length * metres) / pixels[n]);
  const axes = imageAxes(pixels[0], pixels[1], pixel).map((axis, n) => {
    const offset = origin[1 - n] * metres;
    return axis.unit && Number.isFinite(offset) ? { ...axis, offset } : axis;
  });
  const scan = SCAN_ORDERS.find((order) => order === metadata[SCAN_KEY]);
  const values = toBaseUnit(field.values, value.unit, value.factor);
  return { name, ...values, axes, signal: 'image', ...(scan && { scan }), metadata };
}
