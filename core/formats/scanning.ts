// What the formats share in reading a scan's settings from its header.
import type { Dataset } from '../data/dataset.ts';
import type { Scanning } from '../data/scanning.ts';
import { headerNumber } from './text.ts';
import { siUnit } from './units.ts';

/**
 * It sees only what a session keeps, so that it serves sessions too. A number may be NaN for
 * "not stated".
 */
export type ScanningReader = (channel: Pick<Dataset, 'name' | 'scan' | 'metadata'>) => Scanning;

/** The value of the first key that matches. Instruments change the case of keys between versions. */
export function entry(metadata: Record<string, string>, key: RegExp): string | undefined {
  const found = Object.keys(metadata).find((name) => key.test(name));
  return found === undefined ? undefined : metadata[found];
}

/** Reads "50,4mV" or "2E-9 A" in the unit without its prefix. Undefined unless both parts are there. */
export function quantity(text = ''): Scanning['setpoint'] {
  const [, digits, stated] =
    /^([+-]?[\d.,]+(?:e[+-]?\d+)?)\s*([\p{L}%°~]+)$/iu.exec(text.trim()) ?? [];
  if (!stated) return undefined;
  const { factor, unit } = siUnit(stated);
  return { value: headerNumber(digits) * factor, unit };
}

/** NaN unless the text states this unit, with any prefix. */
export function valueIn(unit: string, text?: string): number {
  const stated = quantity(text);
  return stated?.unit === unit ? stated.value : NaN;
}

/** A line rate counts a trace and a retrace as one line. */
export const speedAtRate = (width: number, hertz: number): number => 2 * width * hertz;

/** Where both electrodes can be driven, the bias is the sample's potential less the tip's. */
export const biasBetween = (sample: number, tip: number): Scanning => ({
  bias: sample - tip,
  biasOn: 'sample',
});

/** `text` holds the time of day as h:mm:ss, with AM or PM if its clock has 12 hours. */
export function isoDate(
  [year, month, day]: (string | number | undefined)[],
  text = '',
): string | undefined {
  const two = (part: unknown): string => String(part).padStart(2, '0');
  const [, hour, rest, half] = /(?:^|\s)(\d\d?)(:\d\d:\d\d)(?:\.\d+)?\s*([AP]M)?/i.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const iso = `${year}-${two(month)}-${two(day)}${rest ? `T${two(hours)}${rest}` : ''}`;
  // Date.parse lets 30 February roll over into March, so the date is written back and compared.
  return new Date(rest ? `${iso}Z` : iso).toJSON()?.startsWith(iso) ? iso : undefined;
}

/** The runs of digits that a date begins with. */
export const dateParts = (text = ''): string[] => text.trim().split(/\D+/).slice(0, 3);

/** Without what was not stated, and undefined if that is everything. */
export function tidied({ bias, biasOn, setpoint, speed, date }: Scanning): Scanning | undefined {
  // Twelve digits drop the noise of a change of unit, so that equal settings compare as equal.
  const round = (value: number): number => Number(value.toPrecision(12));
  const isStated = (value?: number): value is number => Number.isFinite(value);
  const stated = {
    ...(isStated(bias) && { bias: round(bias), ...(biasOn && { biasOn }) }),
    ...(isStated(setpoint?.value) && { setpoint: { ...setpoint, value: round(setpoint.value) } }),
    ...(isStated(speed) && speed > 0 && { speed: round(speed) }),
    ...(date && { date }),
  };
  return Object.keys(stated).length > 0 ? stated : undefined;
}
