import { displayScale, shortNumber } from '../data/units.ts';

/** The largest of 1, 2 or 5 times a power of ten that is at most `limit`. */
function roundBelow(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return ([5, 2].find((digit) => digit * power <= limit) ?? 1) * power;
}

export function roundTicks(low: number, high: number): number[] {
  if (!(high > low) || !Number.isFinite(high - low)) return [];
  const step = roundBelow((high - low) / 3);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** A bar of round length, at most 110 screen pixels. `scale` is screen pixels per image pixel. */
export function scaleBar(scale: number, pixelWidth?: number): { width: number; label: string } {
  const perScreenPixel = (pixelWidth ?? 1) / scale;
  const length = roundBelow(110 * perScreenPixel);
  const { factor, unit } = pixelWidth ? displayScale(length, 'm') : { factor: 1, unit: 'px' };
  return { width: length / perScreenPixel, label: `${shortNumber(length * factor)} ${unit}` };
}

export const withUnit = (title: string, unit: string): string =>
  unit ? `${title} (${unit})` : title;

/** With a true minus sign. */
export const tickLabel = (value: number): string => shortNumber(value, 12).replaceAll('-', '−');
