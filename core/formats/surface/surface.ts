// What the formats for surface maps share. A row of zeros is a height here, not a stopped scan.
import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { imageAxes } from '../planes.ts';
import { linearAxis } from '../spectra/axes.ts';
import { headerNumber } from '../text.ts';

export const damaged = (format: string, cause: string): InputError =>
  new InputError(`the ${format} file is damaged: ${cause}`);

export function checkCounts(format: string, ...counts: number[]): void {
  if (counts.every((count) => Number.isInteger(count) && count > 0)) return;
  throw damaged(format, `the size ${counts.join(' × ')} is not valid`);
}

/** In place. What is not finite becomes NaN. */
export function calibrate(stored: Float64Array, scale: number, offset = 0): Float64Array {
  if (!Number.isFinite(scale + offset) || scale === 0) {
    throw new InputError('the file is damaged: its values have no valid scale');
  }
  for (let n = 0; n < stored.length; n++) {
    const value = offset + stored[n] * scale;
    stored[n] = Number.isFinite(value) ? value : NaN;
  }
  return stored;
}

export function blankWhere(
  stored: Float64Array,
  isVoid: (value: number, n: number) => boolean,
): void {
  for (let n = 0; n < stored.length; n++) if (isVoid(stored[n], n)) stored[n] = NaN;
}

/** A map, or a curve if there is only one row. `pixel` is x and y in metres. */
export function mapOrProfile(
  width: number,
  height: number,
  pixel: number[],
): Pick<Dataset, 'axes' | 'signal'> {
  return height === 1
    ? { signal: 'spectrum', axes: [linearAxis(width, 0, pixel[0], 'm')] }
    : { signal: 'image', axes: imageAxes(width, height, pixel) };
}

/** Exactly `count` numbers. A comma is a decimal mark unless the text has points or nothing else separates. */
export function listedNumbers(format: string, text: string, count: number): Float64Array {
  const split = (separators: RegExp): string[] => text.split(separators).filter(Boolean);
  let words = split(/[\s;]+/);
  if (text.includes(',') && (text.includes('.') || words.length !== count)) {
    if (text.includes('.') || /,[^\s;,]*,|,\s/.test(text)) words = split(/[\s;,]+/);
  }
  if (words.length !== count) {
    throw new InputError(
      `the ${format} file is cut short or damaged: it lists ${words.length} values, and its header gives ${count}`,
    );
  }
  return Float64Array.from(words, (word, n) => {
    const value = headerNumber(word);
    if (!Number.isNaN(value) || /^(bad|nan)$/i.test(word)) return value;
    throw damaged(format, `value ${n + 1} is not a number`);
  });
}

/** The `key = value` lines of a header. */
export function assignments(lines: string[]): [key: string, value: string][] {
  return lines.flatMap((line) => {
    const at = line.indexOf('=');
    if (at < 1 || /^\s*[#%;]/.test(line)) return [];
    return [[line.slice(0, at).trim(), line.slice(at + 1).trim()]];
  });
}

/** Text in a field of fixed length, padded with spaces or ended by a zero. */
export const unpadded = (text: string): string => text.split('\0', 1)[0].trim();
