import { THRESHOLD_REACH } from './range.ts';
import {
  channelsAround,
  energyAt,
  type Response,
  sigmaAt,
  topHat,
  topHatHalf,
} from './response.ts';

/** In standard deviations: with hundreds of places to look, less would turn up by chance. */
const SIGNIFICANCE = 5;

/** A residual under this share of the fitted peaks at that place is an error of their shape. It grows as 1 / E below 1.5 keV. */
const SHAPE_ERROR = 0.02;

/** The same for the continuum, which has fine structure above its edges. */
const CONTINUUM_ERROR = 0.005;

/** The energies of the peaks that the model lacks, other than those `known`. */
export function findStrays(
  counts: Float64Array,
  model: Float64Array,
  background: Float64Array,
  response: Response,
  [first, last]: [number, number],
  known: readonly number[],
): number[] {
  const whole = (values: Float64Array): { from: number; values: Float64Array } => ({
    from: 0,
    values,
  });
  const residual = counts.map((count, i) => (i < first || i > last ? 0 : count - model[i]));
  const excess = topHat(response, whole(residual)).values;
  const variance = topHat(
    response,
    whole(counts.map((count, i) => Math.max(count, model[i], 1))),
    2,
  );
  const scores = excess.map((value, i) => {
    const half = topHatHalf(response, i);
    if (
      energyAt(response, i) < THRESHOLD_REACH ||
      i < first + 2 * half ||
      i > last - half ||
      residual[i] <= 0
    )
      return 0;
    let peak = 0;
    for (let j = i - 2 * half; j <= i + half; j++) peak = Math.max(peak, model[j] - background[j]);
    return (
      value /
      Math.hypot(
        Math.sqrt(variance.values[i]),
        SHAPE_ERROR * Math.max(1, 1500 / energyAt(response, i)) * peak,
        CONTINUUM_ERROR * model[i],
      )
    );
  });
  const found: number[] = [];
  scores.forEach((score, i) => {
    if (score < SIGNIFICANCE) return;
    const [from, to] = channelsAround(response, energyAt(response, i), 2);
    if (scores.subarray(from, to + 1).some((other) => other > score)) return;
    let [moment, area] = [0, 0];
    for (let j = from; j <= to; j++) {
      const height = Math.max(0, excess[j]);
      moment += height * j;
      area += height;
    }
    const energy = energyAt(response, moment / area);
    if (known.every((other) => Math.abs(other - energy) > 1.5 * sigmaAt(response, energy)))
      found.push(energy);
  });
  return found;
}
