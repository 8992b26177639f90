import { median, robustSpread } from '../../../numerics/statistics.ts';
import type { Counted } from '../types.ts';

/** Channels `from` up to but not including `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** A lasting step by this factor is a change of gain or a splice: edges rise by less. */
const GAIN_STEP = 20;
/** In eV. White lines are over sooner. */
const LASTING = 40;
/** The exponent of the fastest fall that needs no change of gain, which is that after a plasmon. */
const STEEPEST_FALL = 8;
/** Channels over which a change of gain, or the shadow at the detector's end, is spread. */
const RAMP = 12;
/** Channels left out beside a damaged end, which the detector's blur has reached. */
const MARGIN = 4;
const LEAST_CHANNELS = 30;
/** In eV. Plasmons lie below it, and no smooth background holds there. */
export const LOWEST_LOSS = 40;

export const energyAt = ({ offset, step }: Counted, channel: number): number =>
  offset + channel * step;

export const channelAt = ({ offset, step }: Counted, energy: number): number =>
  Math.round((energy - offset) / step);

/** Without the runs of one value, or of none, with which files are padded. */
function filledChannels(counts: Float64Array): Stretch {
  const isPadding = (i: number, end: number): boolean =>
    !Number.isFinite(counts[i]) || counts[i] === counts[end];
  let [from, to] = [0, counts.length];
  while (from < to && isPadding(from, 0)) from++;
  while (to > from && isPadding(to - 1, counts.length - 1)) to--;
  return { from, to };
}

/** The noise of one channel, from the channels that start at `from`. */
function noiseFrom(counts: Float64Array, from: number): number {
  const near = counts.subarray(Math.max(0, from), from + LEAST_CHANNELS);
  const steps = near.subarray(2).map((value, i) => value - near[i]);
  return robustSpread(steps, median(steps)) / Math.SQRT2;
}

/** The first channel after each change of gain above the plasmons. */
export function gainChanges(spectrum: Counted): number[] {
  const { counts } = spectrum;
  const { from, to } = filledChannels(counts);
  const levels = (i: number, span: number): number[] => [
    median(counts.subarray(Math.max(from, i - span), i)),
    median(counts.subarray(i + RAMP, Math.min(to, i + RAMP + span))),
  ];
  const isStep = (pair: number[]): boolean =>
    Math.min(...pair) > 0 && Math.max(...pair) > GAIN_STEP * Math.min(...pair);
  const changes: number[] = [];
  const first = Math.max(from + RAMP, channelAt(spectrum, LOWEST_LOSS));
  for (let i = first; i + 2 * RAMP <= to; i++) {
    // Medians are slow, and most channels are plainly no step.
    const ratio = counts[i + RAMP] / counts[i - 1];
    if (ratio > 1 / 2 && ratio < 2) continue;
    const [before, after] = levels(i, RAMP);
    const span = energyAt(spectrum, i + 1.5 * RAMP) / energyAt(spectrum, i - RAMP / 2);
    if (after < before && before < after * span ** STEEPEST_FALL) continue;
    if (!isStep([before, after]) || !isStep(levels(i, Math.ceil(LASTING / spectrum.step))))
      continue;
    // A ratio to mere noise, as where the background has been taken off, means nothing.
    if (before < after && before < 3 * noiseFrom(counts, i - LEAST_CHANNELS)) continue;
    const middle = Math.sqrt(before * after);
    while (i < to && counts[i] > middle === before > middle) i++;
    changes.push(i);
    i += 2 * RAMP;
  }
  return changes;
}

function withoutDamagedEnds(counts: Float64Array, { from, to }: Stretch): Stretch {
  // A background falls, so a rise at the start is the detector's doing.
  const level = (i: number): number => (counts[i] + counts[i + 1] + counts[i + 2]) / 3;
  const rises = (i: number): boolean => {
    const allowed = 1.02 * level(i) + 3 * noiseFrom(counts, i + RAMP);
    for (let j = i + 1; j <= i + RAMP; j++) if (level(j) > allowed) return true;
    return false;
  };
  let start = from;
  while (start + LEAST_CHANNELS < to && rises(start)) start++;
  const strays = (i: number): boolean => {
    const usual = median(counts.subarray(i - RAMP, i));
    const allowed = 0.2 * Math.abs(usual) + 5 * noiseFrom(counts, i - LEAST_CHANNELS);
    return Math.abs(counts[i] - usual) > allowed;
  };
  let end = to;
  for (let i = to - 1; i >= Math.max(end - MARGIN, to - 2 * RAMP, start + RAMP); i--)
    if (strays(i)) end = i;
  return {
    from: start > 1 ? start + MARGIN : start,
    to: end < counts.length - 1 ? end - MARGIN : end,
  };
}

/** The stretches of core loss that were each recorded at one gain, in order of energy. */
export function usableStretches(spectrum: Counted): Stretch[] {
  const { from, to } = filledChannels(spectrum.counts);
  const changes = gainChanges(spectrum);
  const starts = [Math.max(from, channelAt(spectrum, LOWEST_LOSS)), ...changes];
  const ends = [...changes, to];
  const isLong = (stretch: Stretch): boolean => stretch.to - stretch.from >= LEAST_CHANNELS;
  return starts
    .map((start, n) => ({ from: start, to: ends[n] }))
    .filter(isLong)
    .map((stretch) => withoutDamagedEnds(spectrum.counts, stretch))
    .filter(isLong);
}
