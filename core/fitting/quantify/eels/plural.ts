import { InputError } from '../../../data/errors.ts';
import { median, sum } from '../../../numerics/statistics.ts';
import { addScaled } from '../../../numerics/vectors.ts';
import type { Counted } from '../types.ts';
import { channelAt, energyAt, gainChanges, LOWEST_LOSS } from './channels.ts';

/** In eV: how far from 0 a zero-loss peak is looked for, and the widest that it can be. */
const ZERO_LOSS_REACH = 25;
const WIDEST_ZERO_LOSS = 10;
/** In eV. Most solids have their plasmon within 8 eV of this, and about this wide. */
const PLASMON_ENERGY = 24;
const PLASMON_WIDTH = 18;
/** In eV. Further losses than this are too rare to change an edge. */
const LONGEST_LOSS = 300;

export interface LowLoss {
  /** Where the zero-loss peak lies on the file's axis, in eV. */
  zero: number;
  relativeThickness: number;
  /** The share of all electrons in each channel beyond the zero-loss peak, with its loss in eV. */
  inelastic: { loss: number; share: number }[];
  step: number;
}

/** Undefined unless the spectrum has a zero-loss peak and the plasmons after it. */
export function lowLossIn(spectrum: Counted): LowLoss | undefined {
  const { counts, step } = spectrum;
  const end = gainChanges(spectrum).at(0) ?? counts.length;
  const last = Math.min(end - 1, channelAt(spectrum, ZERO_LOSS_REACH));
  const first = Math.max(0, channelAt(spectrum, -ZERO_LOSS_REACH));
  if (last <= first || energyAt(spectrum, end - 1) < LOWEST_LOSS) return undefined;
  const before = counts.subarray(0, Math.max(0, channelAt(spectrum, -ZERO_LOSS_REACH)));
  const dark = median(before.subarray(-Math.ceil(ZERO_LOSS_REACH / step))) || 0;
  const net = counts.slice(0, end).map((value) => (Number.isFinite(value) ? value - dark : 0));
  const tallest = net.subarray(first, last + 1).reduce((a, b) => Math.max(a, b), 0);
  // The first peak, since a thick sample's plasmon can be the taller.
  let top = first;
  while (top < last && (net[top] < tallest / 4 || net[top + 1] > net[top])) top++;
  let [left, right] = [top, top];
  while (left > 0 && net[left] > net[top] / 2) left--;
  while (right < end - 1 && net[right] > net[top] / 2) right++;
  for (let i = left; i < right; i++) if (net[i] > net[top]) top = i;
  while (right > top + 1 && net[right - 1] <= net[top] / 2) right--;
  while (left < top - 1 && net[left + 1] <= net[top] / 2) left++;
  const width = (right - left - 1) * step;
  if (!(tallest > 0) || net[left] > net[top] / 2 || width > WIDEST_ZERO_LOSS) return undefined;
  const peak = net.subarray(left, right + 1);
  const zero = energyAt(spectrum, left + sum(peak.map((value, i) => value * i)) / sum(peak));
  // The peak ends at the lowest channel within three widths.
  let valley = right;
  for (let i = right; i < Math.min(end, top + 3 * (right - left)); i++)
    if (net[i] < net[valley]) valley = i;
  const elastic = sum(net.subarray(Math.max(0, 2 * top - valley), valley));
  const total = elastic + sum(net.subarray(valley));
  if (!(elastic > 0 && total >= elastic)) return undefined;
  const inelastic = Array.from(net.subarray(valley), (value, i) => ({
    loss: energyAt(spectrum, valley + i) - zero,
    share: value / total,
  }));
  return { zero, relativeThickness: Math.log(total / elastic), inelastic, step };
}

export function givenLowLoss(spectrum: Counted): LowLoss {
  const lowLoss = lowLossIn(spectrum);
  if (lowLoss) return lowLoss;
  throw new InputError(
    `the low loss must hold a whole zero-loss peak near 0 eV, and reach ${LOWEST_LOSS} eV`,
  );
}

/** Element k of a kernel is the chance of a further loss of k bins. */
export function measuredKernel(lowLoss: LowLoss, width: number): Float64Array {
  const kernel = new Float64Array(Math.ceil(LONGEST_LOSS / width));
  kernel[0] = Math.exp(-lowLoss.relativeThickness);
  const parts = Math.ceil(lowLoss.step / width) * 4;
  for (const { loss, share } of lowLoss.inelastic)
    for (let part = 0; part < parts; part++) {
      const bin = Math.round((loss + ((part + 0.5) / parts - 0.5) * lowLoss.step) / width);
      if (bin < kernel.length) kernel[bin] += share / parts;
    }
  return kernel;
}

/** Poisson's sum of repeated losses to a Drude plasmon, for a sample whose low loss is not known. */
export function typicalKernel(relativeThickness: number, width: number): Float64Array {
  const drude = Float64Array.from({ length: Math.ceil(LONGEST_LOSS / width) }, (_, k) => {
    const loss = k * width;
    return loss / ((loss ** 2 - PLASMON_ENERGY ** 2) ** 2 + (loss * PLASMON_WIDTH) ** 2);
  });
  const area = sum(drude);
  const kernel = new Float64Array(drude.length);
  let term: Float64Array = drude.map((_, k) => (k === 0 ? Math.exp(-relativeThickness) : 0));
  for (let order = 1; sum(term) > 1e-4; order++) {
    addScaled(kernel, 1, term);
    term = convolve(term, drude).map((value) => (value * relativeThickness) / order / area);
  }
  return kernel;
}

export function convolve(values: Float64Array, kernel: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === 0) continue;
    const reach = Math.min(kernel.length, values.length - i);
    for (let k = 0; k < reach; k++) result[i + k] += value * kernel[k];
  }
  return result;
}
