import { median, robustSpread, sum } from '../../../numerics/statistics.ts';
import type { Counted } from '../types.ts';
import { energyAt, type Stretch } from './channels.ts';

/** In eV. Finer detail is near-edge structure, which says nothing of the amount. */
const BIN_WIDTH = 1;
const MOST_BINS = 1200;
/** In channels. A detector's blur makes closer channels share their noise. */
const NOISE_LAG = 4;
const LEAST_DIFFERENCES = 60;
/** In eV from an onset: where fine structure would pass for noise. */
const STRUCTURED = [-12, 70];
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
 * Variance over counts. Detectors seldom count electrons, so it is measured: from third differences
 * of sums over several channels, which are blind to the background and hold the shared noise.
 */
function noiseFactor(
  counts: Float64Array,
  levels: Float64Array,
  isSmooth: (channel: number) => boolean,
): number {
  const block = (i: number, n: number): number =>
    sum(counts.subarray(i + n * NOISE_LAG, i + (n + 1) * NOISE_LAG));
  const all: number[] = [];
  for (let i = 0; i + 4 * NOISE_LAG <= counts.length; i++) {
    const difference = block(i, 0) - 3 * block(i, 1) + 3 * block(i, 2) - block(i, 3);
    all.push(difference / Math.sqrt(20 * NOISE_LAG * levels[i + 2 * NOISE_LAG]));
  }
  const smooth = all.filter((_, i) => isSmooth(i) && isSmooth(i + 4 * NOISE_LAG));
  return robustSpread(smooth.length >= LEAST_DIFFERENCES ? smooth : all) ** 2 || 1;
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

export function binned(spectrum: Counted, { from, to }: Stretch, onsets: number[] = []): Bins {
  const channels = spectrum.counts.subarray(from, to);
  const known = channels.filter(Number.isFinite);
  const least = sum(known.map(Math.abs)) / known.length / 1000;
  // A channel's own counts as its variance would favour those that fell low.
  const levels = channels.map((_, i) => {
    const near = channels.subarray(Math.max(0, i - 8), i + 9).filter(Number.isFinite);
    return Math.max(least, sum(near.map(Math.abs)) / near.length || 0);
  });
  const factor = noiseFactor(channels, levels, (i) =>
    onsets.every((onset) => {
      const above = energyAt(spectrum, from + i) - onset;
      return above < STRUCTURED[0] || above > STRUCTURED[1];
    }),
  );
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
