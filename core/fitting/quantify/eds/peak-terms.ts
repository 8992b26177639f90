import { sum } from '../../../numerics/statistics.ts';
import type { Artefact } from '../types.ts';
import { type Family, familyRatioError, sumPeaks } from './families.ts';
import { type LinearModel, NO_SHAPE } from './linear-model.ts';
import { type Peak, peakShape, type Response } from './response.ts';

/** In eV: how far bonding and the detector's non-linearity move a soft line, and any other. */
const SHIFT_ERROR = { soft: 6, hard: 3 };

/** In eV²: what a line's own width and satellites add to FWHM². */
const WIDTH_ERROR = 400;

/** The share of a peak that may lie in its tail: more for soft photons, which stop near the surface. */
const TAIL_ERROR = { soft: 0.06, hard: 0.02 };

/** How well the tables give a lesser line's ratio to the strongest. */
const RATIO_ERROR = { K: 0.1, L: 0.25, M: 0.4 };

/** How far escape peaks differ among detectors. */
const ESCAPE_ERROR = 0.2;

/** The chance of pile-up that is always allowed for. */
const LEAST_PILE_UP = 0.001;

/** The indices of a family's terms: its counts, the corrections to its shape, and its escape peak's. */
export interface FamilyTerms {
  family: Family;
  index: number;
  corrections: number[];
  escape: number;
}

/** Adds an element's families, tied to the first. `countsOf` gives each one's last estimate. */
export function addFamilies(
  model: LinearModel,
  response: Response,
  families: readonly Family[],
  countsOf: (family: Family) => number | undefined,
): FamilyTerms[] {
  const terms = families.map((family): FamilyTerms => {
    const { peaks, escapes, clusters, line } = family;
    const whole = [...peaks, ...escapes];
    const index = model.addPositive(peakShape(response, whole));
    const counts = countsOf(family) ?? 0;
    const correct = (of: Peak[], error: number, profile?: 'shift' | 'width' | 'tail'): number =>
      model.addCorrection(peakShape(response, of, profile), error * counts);
    const hardness = line.energy < 1000 ? 'soft' : 'hard';
    // Absorption within the sample skews the broad L and M bands as well.
    const shiftError = SHIFT_ERROR[hardness] * (line.family === 'K' ? 1 : 2);
    const lesser = clusters.slice(1).filter(({ area }) => area * counts > 100 && area > 0.002);
    return {
      family,
      index,
      escape: correct(escapes, ESCAPE_ERROR),
      corrections: [
        correct(whole, shiftError, 'shift'),
        correct(whole, WIDTH_ERROR, 'width'),
        correct(peaks, TAIL_ERROR[hardness], 'tail'),
        ...lesser.flatMap((cluster) => [
          correct(cluster.peaks, RATIO_ERROR[line.family]),
          correct(cluster.peaks, SHIFT_ERROR.soft, 'shift'),
        ]),
      ],
    };
  });
  for (const { family, index } of terms.slice(1)) {
    const [main] = terms;
    const ratio = family.sensitivity / main.family.sensitivity;
    const counts = countsOf(main.family);
    if (counts !== undefined)
      model.tie(
        [
          [index, 1],
          [main.index, -ratio],
        ],
        1 + familyRatioError(family) * ratio * Math.max(counts, 10),
      );
  }
  return terms;
}

export interface SumTerms {
  /** The index of the chance of pile-up. */
  rate: number;
  peaks: (Omit<Artefact, 'counts'> & { index: number })[];
}

/** Adds the sum peaks of the strong lines, tied to one chance of pile-up, whose last estimate is `rate`. */
export function addSumPeaks(
  model: LinearModel,
  response: Response,
  parents: readonly (Peak & { name: string })[],
  counts: Float64Array,
  rate: number,
): SumTerms {
  const common = model.addPositive(NO_SHAPE);
  model.tie([[common, 1]], 0.05);
  const peaks = sumPeaks(parents, sum(counts)).map(({ name, energy, area, softest }) => {
    const index = model.addPositive(peakShape(response, [{ energy, area: 1 }]));
    // The electronics reject pile-up less well for soft photons.
    const spread = softest < 1000 ? 1 : 0.5;
    model.tie(
      [
        [index, 1],
        [common, -area],
      ],
      spread * area * Math.max(rate, LEAST_PILE_UP),
    );
    return { kind: 'sum' as const, name, energy, index };
  });
  return { rate: common, peaks };
}
