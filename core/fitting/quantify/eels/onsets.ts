import { fitLine } from '../../../numerics/line-fit.ts';
import { mean, median, sum, weightedMedian } from '../../../numerics/statistics.ts';
import type { Bins } from './bins.ts';

/** In eV: the stretch whose trend is carried on, and the one after it that is compared with it. */
const BEFORE = 20;
const AFTER = 6;
/** Standard deviations, and the share of the background, by which an onset rises. */
const LEAST_SIGNIFICANCE = 6;
const LEAST_JUMP = 0.015;
/** In eV: how far drift and chemistry move an onset from the tables. */
export const LARGEST_SHIFT = 12;

export interface Rise {
  /** In eV. */
  energy: number;
  /** Counts per channel above the trend. */
  height: number;
  significance: number;
}

/** For each bin, how far the counts from there on exceed the trend before it; 0 if that may be noise. */
function risesOf({ energy, counts, variance, width }: Bins): Rise[] {
  const before = Math.max(6, Math.round(BEFORE / width));
  const after = Math.max(3, Math.round(AFTER / width));
  const places = Array.from({ length: before }, (_, i) => i);
  const reach = (before + after) / 2;
  return Array.from(energy, (centre, i) => {
    const none = { energy: centre, height: 0, significance: 0 };
    if (i < before || i + after > counts.length) return none;
    const earlier = Array.from(counts.subarray(i - before, i));
    const { slope, leverage } = fitLine(places, earlier);
    const later = counts.subarray(i, i + after);
    // A falling background is convex, so it never lies far below its own lowest part.
    const trend = Math.max(mean(earlier) + slope * reach, 0.93 * Math.min(...earlier));
    const height = sum(later) / after - trend;
    const noise = median(variance.subarray(i - before, i + after));
    const significance =
      height / Math.sqrt(noise * (1 / after + 1 / before + reach ** 2 / leverage));
    // A steep power law bends away from a line by about this share, with no edge.
    const bend = 2.5 * (BEFORE / centre) ** 2;
    const isReal =
      significance > LEAST_SIGNIFICANCE && height > (LEAST_JUMP + bend) * Math.abs(trend);
    return isReal ? { energy: centre, height, significance } : none;
  });
}

/** Where the spectrum steps up, in order of energy. An onset is where the step is half made. */
export function onsetsOf(bins: Bins): Rise[] {
  const rises = risesOf(bins);
  const { counts, energy, width } = bins;
  const onsets: Rise[] = [];
  for (let i = 1; i < rises.length; i++) {
    if (rises[i].height === 0) continue;
    const first = i;
    let top = i;
    for (; rises[i]?.height > 0; i++)
      if (rises[i].height > rises[top].height && (i - first) * width <= 2 * AFTER) top = i;
    const foot = counts[first - 1];
    const reach = counts.subarray(first, top + Math.max(3, Math.round(AFTER / width)));
    const half = foot + Math.min(rises[top].height, Math.max(...reach) - foot) / 2;
    const halfway = reach.findIndex((value) => value >= half);
    onsets.push({ ...rises[top], energy: energy[first + Math.max(0, halfway)] - width / 2 });
  }
  return onsets;
}

/** How far the onsets that are seen lie above the tabulated ones, in eV; 0 if none is seen. */
export function shiftOf(seen: Rise[], tabulated: number[]): number {
  const matches = tabulated.flatMap((onset) => {
    const near = seen.filter(({ energy }) => Math.abs(energy - onset) <= LARGEST_SHIFT);
    const tallest = Math.max(...near.map(({ height }) => height));
    const first = near.find(({ height }) => height >= tallest / 3);
    return first ? [{ shift: first.energy - onset, weight: Math.log(first.significance) }] : [];
  });
  const shifts = matches.map(({ shift }) => shift);
  const weights = matches.map(({ weight }) => weight);
  return weightedMedian(shifts, weights) || 0;
}
