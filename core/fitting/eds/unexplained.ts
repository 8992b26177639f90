import { FWHM_PER_SIGMA } from '../components/features.ts';
import { evaluateModel } from '../evaluate.ts';
import { selectPoints } from '../solver/points.ts';
import type { ModelState, Signal } from '../types.ts';
import { linesIn, type Detector } from './build.ts';
import { candidatesAt } from './candidates.ts';
import { BROADENING, DEFAULT_RESOLUTION, MN_KA } from './lines.ts';

export interface UnexplainedPeak {
  /** In the axis's unit. */
  energy: number;
  /** Standard deviations of counting noise. */
  significance: number;
  /** Roughly, in counts. */
  intensity: number;
  /** Whether it is large enough to distort the lines' intensities. */
  strong: boolean;
  /** Likeliest first. */
  candidates: string[];
}

/** In deviations of counting noise, which reaches this in under one channel of a million. */
const MIN_SIGNIFICANCE = 5;

/** A Gaussian fits a real line only to about this share of the lines nearby. */
const MAX_SHAPE_ERROR = 0.12;

/** Below this, in eV, lies the electronics' own peak. */
const MIN_ENERGY_EV = 150;

/** A peak with this share of the largest line's counts is strong: it bends the background. */
const MIN_STRONG_SHARE = 0.25;

/** A peak's smaller flank is at least this share of its larger. The side of a dip has only one. */
const MIN_FLANK_RATIO = 0.25;

/** A sub-line may exceed its tabulated weight by this many times that weight. */
const MAX_WEIGHT_ERROR = 1.5;

/** A line that is a little out of place leaves up to this share of itself on its flank. */
const MAX_FLANK_SHARE = 0.5;

/** Peaks left in the residual, found by a filter that answers to a line but not to a slope. */
export function unexplainedPeaks(
  model: ModelState,
  signal: Signal,
  detector: Detector,
): UnexplainedPeak[] {
  const { electronVolts, resolution = DEFAULT_RESOLUTION, beamEnergy = Infinity } = detector;
  const { total } = evaluateModel(model, signal);
  const own = linesIn(model).filter(({ component }) => component.active);
  const lineTotal = evaluateModel(
    model,
    signal,
    own.map(({ line }) => line.name),
  ).total;
  const indices = selectPoints(signal, { ranges: model.ranges }).indices.filter((i) =>
    Number.isFinite(signal.data[i]),
  );
  const energies = Float64Array.from(indices, (i) => signal.x[i] * electronVolts);
  const sigmaAt = (energy: number): number =>
    Math.sqrt(Math.max(50 ** 2, resolution ** 2 + BROADENING * (energy - MN_KA))) / FWHM_PER_SIGMA;

  let [from, to] = [0, 0];
  const areas = new Float64Array(energies.length);
  const scores = energies.map((energy, at) => {
    const sigma = sigmaAt(energy);
    while (energies[from] < energy - 3 * sigma) from++;
    while (to < energies.length && energies[to] <= energy + 3 * sigma) to++;
    if (
      energy < MIN_ENERGY_EV ||
      energy > 1000 * beamEnergy - 3 * sigma ||
      energies[from] > energy - 2 * sigma ||
      energies[to - 1] < energy + 2 * sigma
    )
      return 0;
    const bell = energies
      .subarray(from, to)
      .map((other) => Math.exp(-0.5 * ((other - energy) / sigma) ** 2));
    const level = bell.reduce((a, b) => a + b) / bell.length;
    let [response, variance, lines, gain] = [0, 0, 0, 0];
    bell.forEach((height, k) => {
      const i = indices[from + k];
      response += (height - level) * (signal.data[i] - total[i]);
      variance += (height - level) ** 2 * Math.max(1, signal.data[i]);
      lines += Math.abs(height - level) * lineTotal[i];
      gain += (height - level) * height;
    });
    areas[at] = (response / gain) * level * bell.length;
    const residuals = bell.map((_, k) => signal.data[indices[from + k]] - total[indices[from + k]]);
    return response > MAX_SHAPE_ERROR * lines && fallsOnBothSides(bell, residuals)
      ? response / Math.sqrt(variance)
      : 0;
  });

  const peaks = [...scores.keys()]
    .filter((k) => scores[k] > MIN_SIGNIFICANCE)
    .sort((a, b) => scores[b] - scores[a]);
  const kept: number[] = [];
  for (const k of peaks)
    if (kept.every((other) => Math.abs(energies[other] - energies[k]) > 3 * sigmaAt(energies[k])))
      kept.push(k);
  const likelyElements = new Set<string>();
  const largest = Math.max(0, ...own.map(({ component }) => component.parameters.A.value));
  const isOwn = (k: number): boolean =>
    own.some(
      ({
        line,
        component: {
          parameters: { A, centre },
        },
      }) => {
        const distance =
          Math.abs(centre.value * electronVolts - energies[k]) / sigmaAt(energies[k]);
        if (distance > 1.5) return distance < 2.5 && areas[k] < MAX_FLANK_SHARE * A.value;
        return (
          areas[k] <
          MAX_WEIGHT_ERROR * A.value + (line.name === line.alpha ? MIN_STRONG_SHARE * largest : 0)
        );
      },
    );
  return kept
    .filter((k) => !isOwn(k))
    .map((k) => {
      const candidates = candidatesAt(
        energies[k],
        sigmaAt(energies[k]),
        1000 * beamEnergy,
        likelyElements,
      );
      if (candidates.length > 0) likelyElements.add(candidates[0].element);
      return {
        energy: energies[k] / electronVolts,
        significance: scores[k],
        intensity: areas[k],
        strong: areas[k] > MIN_STRONG_SHARE * largest,
        candidates: candidates.map(({ name }) => name),
      };
    });
}

/** The filter also answers beside a dip, where the residual falls on one side only. */
function fallsOnBothSides(bell: Float64Array, residuals: Float64Array): boolean {
  const middle = bell.indexOf(1);
  const mean = (holds: (height: number, k: number) => boolean): number => {
    const chosen = residuals.filter((_, k) => holds(bell[k], k));
    return chosen.reduce((a, b) => a + b, 0) / chosen.length;
  };
  const top = mean((height) => height > 0.6);
  const falls = [-1, 1].map(
    (side) => top - mean((height, k) => height < 0.3 && side * (k - middle) > 0),
  );
  return Math.min(...falls) > MIN_FLANK_RATIO * Math.max(...falls);
}

/** Such as "the peak at 8.04 keV (Cu_Ka?)". */
export function describePeaks(peaks: UnexplainedPeak[], { electronVolts }: Detector): string {
  const places = peaks.map(
    ({ energy, candidates: [first] }) =>
      `${((energy * electronVolts) / 1000).toFixed(2)} keV${first ? ` (${first}?)` : ''}`,
  );
  return `the peak${peaks.length > 1 ? 's' : ''} at ${places.join(', ')}`;
}
