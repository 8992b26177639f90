import { sum } from '../../../numerics/statistics.ts';
import { relativeError } from '../xray/bulk.ts';
import { DEFAULT_DETECTOR, efficiency } from '../xray/detector.ts';
import type { Family } from './families.ts';
import type { EdsFit } from './fit-spectrum.ts';
import { THRESHOLD_REACH } from './range.ts';
import { channelsAround } from './response.ts';

/** How well ionisation cross-sections and fluorescence yields give a family's intensity. */
const YIELD_ERROR = { K: 0.05, L: 0.12, M: 0.25 };

/** In eV: below this the yields are under 2 %, and depend on bonding. Their error grows as 1 / E. */
const SOFT_LINE = 1000;

/** The error of the detector's fitted efficiency, as a share of what it stops or lets through. */
const EFFICIENCY_ERROR = 0.2;

/** The error of a given mass thickness, with that of the absorption tables. */
const THICKNESS_ERROR = 0.2;

/** Manufacturers' and measured k-factors are seldom better than this. */
const K_FACTOR_ERROR = 0.05;

/** The continuum and other peaks under a line are never known better than this share. */
const UNDERLAY_ERROR = 0.01;

/** An element's counts in the family that measures it. */
export interface Measurement {
  family: Family;
  counts: number;
  /** Σ filter × spectrum gives the counts. */
  filter: Float64Array;
  /** The standard deviation of the counts if the element were absent. */
  blankStd: number;
  /** The share of the counts that the misfit leaves in doubt. */
  misfit: number;
}

export function measure(fit: EdsFit, spectrum: Float64Array, elements: string[]): Measurement[] {
  const { curves, channels, solution } = fit;
  const mains = elements.map((element) => fit.families[element][0]);
  return solution
    .filters(mains.map(({ index }) => new Map([[index, 1]])))
    .map(({ filter, variance }, k) => {
      const { family, counts } = mains[k];
      const own = curves.elements[family.element];
      const [from, to] = channelsAround(fit.viewing.response, family.line.energy, 2);
      let [underlay, excess, chance, width] = [0, 0, 0, 0];
      for (let i = Math.max(from, channels[0]); i <= Math.min(to, channels[1]); i++) {
        underlay += Math.max(0, curves.model[i] - own[i]);
        excess += (spectrum[i] - curves.model[i]) ** 2 - curves.model[i];
        chance += 2 * curves.model[i] ** 2 + Math.abs(curves.model[i]);
        width++;
      }
      // The counts that the residuals beyond noise would add up to if they all had one sign.
      const misfit = Math.sqrt(Math.max(0, excess - 2 * Math.sqrt(chance)) * width);
      const blankNoise = filter.reduce(
        (total, value, i) =>
          value ? total + value ** 2 * Math.max(0.1, curves.model[i] - own[i]) : total,
        0,
      );
      // The fit's variance holds the overlaps and the ties. The line's own share of it is no part of a blank.
      const others = underlay / Math.max(1, underlay + counts);
      return {
        family,
        counts,
        filter,
        blankStd: Math.hypot(
          Math.sqrt(Math.max(blankNoise, variance * others ** 2)),
          UNDERLAY_ERROR * underlay,
          misfit * others,
        ),
        misfit: misfit / Math.max(1, underlay + counts),
      };
    });
}

/** The covariance, from counting alone, of the values that these filters give. */
export function countingCovariance(filters: Float64Array[], model: Float64Array): number[][] {
  return filters.map((a) =>
    filters.map((b) => sum(a.map((value, i) => (model[i] > 0 ? value * b[i] * model[i] : 0)))),
  );
}

/** One standard deviation of the counts per unit weight, as a fraction. */
export function sensitivityError(
  { specimen, viewing, matrix }: EdsFit,
  { line }: Family,
  given: { kFactors?: object },
): number {
  const correction = specimen.thin
    ? specimen.unknownAbsorbance(line.energy, matrix) -
      THICKNESS_ERROR * Math.log(specimen.transmission(line.energy, matrix))
    : relativeError(line, matrix, specimen.geometry);
  if (given.kFactors) return Math.hypot(K_FACTOR_ERROR, correction);
  // What matters is the efficiency beside that of other lines, which is at its best near 5 keV.
  // The kind of window is itself a guess, so the usual one sets the least error.
  const relative = Math.min(
    ...[viewing.detector, DEFAULT_DETECTOR].map(
      (detector) => efficiency(line.energy, detector) / efficiency(5000, detector),
    ),
  );
  const logError = Math.hypot(
    YIELD_ERROR[line.family] * Math.max(1, SOFT_LINE / line.energy),
    EFFICIENCY_ERROR * Math.log(relative),
    correction,
  );
  // These errors are factors either way. The threshold can only have cut a line, so its error is all upwards.
  return Math.hypot(Math.sinh(logError), line.energy < THRESHOLD_REACH ? Math.E - 1 : 0);
}
