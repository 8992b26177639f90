import { median, robustSpread, sum } from '../../../numerics/statistics.ts';
import type { Counted } from '../types.ts';
import { energyAt, type Stretch } from './channels.ts';

/** In eV. Finer detail is near-edge structure, which says nothing of the amount. */
const BIN_WIDTH = 1;
const MOST_BINS = 1200;
/** In channels. A detector's blur makes closer channels share their noise. */
const NOISE_LAG = 4;
const SPIKE_STDS = 8;

/** Neighbouring channels averaged. */
export interface Bins {
  energy: Float64Array;
  counts: Float64Array;
  /** Of each bin's counts; infinite at a spike, or where a channel has no value. */
  variance: Float64Array;
  /** In eV. */
  width: number;
  firstChannel: number;
  channelsPerBin: number;
}

/**
 * Variance over counts. Detectors seldom count electrons, so it is measured: from second differences
 * of sums over several channels, which are blind to the background and hold the shared noise.
 */
function noiseFactor(counts: Float64Array, levelAt: (channel: number) => number): number {
  const block = (i: number): number => sum(counts.subarray(i, i + NOISE_LAG));
  const scaled: number[] = [];
  for (let i = NOISE_LAG; i + 2 * NOISE_LAG <= counts.length; i++) {
    const difference = block(i - NOISE_LAG) - 2 * block(i) + block(i + NOISE_LAG);
    scaled.push(difference / Math.sqrt(6 * NOISE_LAG * levelAt(i + NOISE_LAG / 2)));
  }
  return robustSpread(scaled, median(scaled)) ** 2 || 1;
}

/** A stray X-ray or a dead channel: one bin far from both neighbours, which are as their own neighbours. */
function isSpike(means: Float64Array, n: number, variance: number): boolean {
  const [left, right] = [means[n] - means[n - 1], means[n] - means[n + 1]];
  const flank = Math.max(
    Math.abs(means[n - 1] - means[n - 2]),
    Math.abs(means[n + 1] - means[n + 2]),
  );
  const height = Math.min(Math.abs(left), Math.abs(right));
  return left * right > 0 && height > SPIKE_STDS * Math.max(Math.sqrt(variance), flank);
}

export function binned(spectrum: Counted, { from, to }: Stretch): Bins {
  const channels = spectrum.counts.subarray(from, to);
  const known = channels.filter(Number.isFinite);
  const least = sum(known.map(Math.abs)) / known.length / 1000;
  // A channel's own counts as its variance would favour those that fell low.
  const levels = channels.map((_, i) => {
    const near = channels.subarray(Math.max(0, i - 8), i + 9).filter(Number.isFinite);
    return Math.max(least, sum(near.map(Math.abs)) / near.length || 0);
  });
  const factor = noiseFactor(channels, (i) => levels[i]);
  const size = Math.max(
    1,
    Math.min(Math.round(BIN_WIDTH / spectrum.step), Math.floor(channels.length / 30)),
    Math.ceil(channels.length / MOST_BINS),
  );
  const each = (value: (first: number) => number): Float64Array =>
    Float64Array.from({ length: Math.floor(channels.length / size) }, (_, n) => value(n * size));
  const means = each((i) => sum(channels.subarray(i, i + size)) / size);
  const variance = each((i) => (factor * levels[i + (size >> 1)]) / size);
  const isLost = (n: number): boolean =>
    !Number.isFinite(means[n]) || isSpike(means, n, variance[n]);
  return {
    energy: each((i) => energyAt(spectrum, from + i + (size - 1) / 2)),
    counts: means.map((value, n) =>
      isLost(n) ? median(means.subarray(Math.max(0, n - 8), n + 9)) || 0 : value,
    ),
    variance: variance.map((value, n) => (isLost(n) ? Infinity : value)),
    width: size * spectrum.step,
    firstChannel: from,
    channelsPerBin: size,
  };
}

/** Values by bin, interpolated at each of `length` channels; NaN outside the bins. */
export function onChannels(bins: Bins, values: Float64Array, length: number): Float64Array {
  const { firstChannel, channelsPerBin: size } = bins;
  const result = new Float64Array(length).fill(NaN);
  for (let i = 0; i < values.length * size; i++) {
    const place = (i - (size - 1) / 2) / size;
    const below = Math.max(0, Math.min(values.length - 2, Math.floor(place)));
    result[firstChannel + i] =
      values[below] + (place - below) * (values[below + 1] - values[below]);
  }
  return result;
}

/** The weights on channels that give what `filter` gives on the bins. */
export function filterOnChannels(bins: Bins, filter: Float64Array, length: number): Float64Array {
  const { firstChannel, channelsPerBin: size } = bins;
  const result = new Float64Array(length);
  filter.forEach((weight, n) =>
    result.fill(weight / size, firstChannel + n * size, firstChannel + (n + 1) * size),
  );
  return result;
}

export function binsWithin(bins: Bins, [low, high]: [number, number]): Bins {
  const from = bins.energy.findIndex((energy) => energy >= low);
  const to = bins.energy.findLastIndex((energy) => energy <= high) + 1;
  return {
    ...bins,
    energy: bins.energy.subarray(from, to),
    counts: bins.counts.subarray(from, to),
    variance: bins.variance.subarray(from, to),
    firstChannel: bins.firstChannel + from * bins.channelsPerBin,
  };
}
