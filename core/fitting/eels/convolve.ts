import { InputError } from '../../data/errors.ts';
import type { ComponentOptions } from '../types.ts';
import { numberOption } from './options.ts';

/** A low-loss spectrum that sums to 1; `start` and `step` in eV. */
export interface LowLoss {
  values: Float64Array;
  start: number;
  step: number;
}

export function normalised(counts: ArrayLike<number>): Float64Array {
  const values = Float64Array.from(counts);
  const total = values.reduce((a, b) => a + b, 0);
  if (!Number.isFinite(total)) throw new InputError('the low loss has missing values');
  if (total <= 0) throw new InputError('the low loss has no counts');
  return values.map((value) => value / total);
}

export function lowLossIn(options: ComponentOptions): LowLoss | undefined {
  if (!('lowLoss' in options)) return undefined;
  const { lowLoss } = options;
  const [start, step] = ['lowLossStart', 'lowLossStep'].map((name) => numberOption(options, name));
  if (!Array.isArray(lowLoss) || start === undefined || step === undefined || !(step > 0))
    throw new InputError(
      'a low loss needs the list "lowLoss", "lowLossStart" and a positive "lowLossStep"',
    );
  return { values: normalised(lowLoss), start, step };
}

/** f convolved with the low loss, at ascending energies. */
export function convolved(
  f: (energy: number) => number,
  energies: Float64Array,
  { values, start, step }: LowLoss,
): Float64Array {
  if (energies.length === 0) return energies;
  const first = energies[0] - start - (values.length - 1) * step;
  const size = Math.ceil((energies[energies.length - 1] - energies[0]) / step) + 2;
  const blurred = new Float64Array(size);
  for (let j = 0; j < size + values.length - 1; j++) {
    const source = f(first + j * step);
    if (source === 0) continue;
    const [shift, end] = [values.length - 1 - j, Math.min(size, j + 1)];
    for (let i = Math.max(0, -shift); i < end; i++) blurred[i] += source * values[i + shift];
  }
  return energies.map((energy) => {
    const place = (energy - energies[0]) / step;
    const below = Math.floor(place);
    return blurred[below] + (place - below) * (blurred[below + 1] - blurred[below]);
  });
}
