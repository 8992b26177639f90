import { scaleValues } from '../data/array-types.ts';
import { metresPer } from '../data/units.ts';
import type { Plane } from './planes.ts';
import { headerNumber } from './text.ts';

/** Stored values times `factor` are in `unit`. Lengths come out in metres, and NaN stays. */
export function toBaseUnit(values: Plane, unit: string, factor = 1): { data: Plane; unit: string } {
  const metres = metresPer(unit);
  const scale = factor * (metres ?? 1);
  return {
    data: scale === 1 ? values : scaleValues(values, scale),
    unit: metres === undefined ? unit : 'm',
  };
}

/** A number in some unit, times `factor`, is in `unit`. */
export interface Conversion {
  factor: number;
  unit: string;
}

const PREFIXES = { a: -18, f: -15, p: -12, n: -9, u: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, G: 9 };

/** Drops the prefix of a unit. NanoScope writes `~` for both the micro and the degree sign. */
export function siUnit(stated: string): Conversion {
  if (/^([°º~]|deg(rees?)?)$/i.test(stated.trim())) return { factor: 1, unit: 'deg' };
  const unit = stated.trim().replace(/^[~µ]/, 'μ');
  const metres = metresPer(unit);
  if (metres !== undefined) return { factor: metres, unit: 'm' };
  const [, prefix, base] = /^([afpnuμmkKMG])(V|A|N|Pa|Hz|F|S|W|s)$/.exec(unit) ?? [];
  if (!base) return { factor: 1, unit: stated.trim() };
  return { factor: Number(`1e${PREFIXES[prefix as keyof typeof PREFIXES]}`), unit: base };
}

/** Reads "15 µm" as 1.5e-5 and 'm'. The value is NaN unless the text starts with a number. */
export function siQuantity(text = ''): { value: number; unit: string } {
  const [number, stated = ''] = text.trim().split(/\s+/);
  const { factor, unit } = siUnit(stated);
  return { value: headerNumber(number) * factor, unit };
}

/** NaN unless the text is a length. */
export function lengthInMetres(text?: string): number {
  const { value, unit } = siQuantity(text);
  return unit === 'm' ? value : NaN;
}
