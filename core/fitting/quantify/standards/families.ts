import { SILICON_KA } from '../../elements.ts';
import { sum } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vectors.ts';
import type { PerElement } from '../types.ts';
import { matrixEffects } from '../xray/bulk.ts';
import { DEFAULT_DETECTOR, efficiency, escapeFraction } from '../xray/detector.ts';
import { linesOf, type XrayLine } from '../xray/lines.ts';
import { isCovered, sigmaAt, type Channels, type Filtered } from './channels.ts';
import { fitFiltered, type FilteredFit } from './filtered-fit.ts';

export type Geometry = Parameters<typeof matrixEffects>[1];

interface Peak {
  energy: number;
  area: number;
}

/** The K, L or M lines of one element, which are fitted as one shape. */
export interface Family {
  /** Such as "Fe K". */
  name: string;
  element: string;
  lines: XrayLine[];
  strongest: XrayLine;
  /** The lines' areas add up to 1. */
  peaks: Peak[];
}

/** A fit of computed peaks. Its shapes are the families', and then that of the sum peaks. */
export interface ComputedFit extends FilteredFit {
  families: Family[];
  /** The counts of a family of area 1, with its peaks this many times as wide. */
  draw: (family: Family, widening?: number) => Float64Array;
}

/** How far a stated calibration is likely to be off: offset in eV, gain, and σ² in eV². */
export const CALIBRATION_SPREADS = [30, 0.01, 300];

/** Below this many eV, charge lost near the detector's face moves peaks, by about this many eV. */
const SOFT_ENERGY = 500;
const SOFT_SHIFT = 15;
/** Of a family's area. Weaker lines are not drawn. */
const FAINTEST_LINE = 1e-4;
/** Of the strongest peak. Weaker ones give no visible sum peak. */
const FAINTEST_SUMMED = 0.05;
/** Gaussians are drawn out to this many σ. */
const REACH = 5;

/** What is counted of these lines for each unit of weight fraction and of dose, up to a constant. */
export function detectedOf(lines: XrayLine[], emitted: (line: XrayLine) => number): number[] {
  return lines.map((line) => emitted(line) * efficiency(line.energy, DEFAULT_DETECTOR));
}

/** The families of these elements that the spectrum covers, and carbon, which coats most samples. */
export function familiesOf(
  elements: string[],
  matrix: PerElement,
  geometry: Geometry,
  channels: Channels,
  spectrum: Filtered,
): Family[] {
  const emitted = matrixEffects(matrix, geometry);
  return [...new Set([...elements, 'C'])].flatMap((element) => {
    const all = linesOf(element, geometry.beamEnergy);
    return ['K', 'L', 'M'].flatMap((letter) => {
      const lines = all.filter(({ family }) => family === letter);
      const areas = detectedOf(lines, emitted);
      const total = sum(areas);
      if (!(total > 0)) return [];
      const strongest = lines[areas.indexOf(Math.max(...areas))];
      if (!isCovered(channels, spectrum, strongest.energy)) return [];
      const peaks = lines
        .map(({ energy }, i) => ({ energy, area: areas[i] / total }))
        .filter(({ area }) => area > FAINTEST_LINE);
      return [{ name: `${element} ${letter}`, element, lines, strongest, peaks }];
    });
  });
}

/** Fits Gaussian peaks, with the spectrum's own energy scale and resolution. */
export function fitComputed(
  channels: Channels,
  spectrum: Filtered,
  families: Family[],
): ComputedFit {
  const fitOf = (groups: Peak[][], starts: number[][]): FilteredFit =>
    fitFiltered(channels, spectrum, {
      at: (calibration) =>
        groups.map((peaks) => channels.topHat.apply(gaussians(channels, peaks, calibration))),
      spreads: [...CALIBRATION_SPREADS, SOFT_SHIFT],
      starts,
    });
  const [offset, gain] = CALIBRATION_SPREADS;
  const groups = families.map(({ peaks }) => withEscapes(peaks));
  const first = fitOf(
    groups,
    [0, -offset, offset].flatMap((shift) => [0, -gain, gain].map((scale) => [shift, scale, 0, 0])),
  );
  const seen = families.flatMap(({ peaks }, j) =>
    peaks.map(({ energy, area }) => ({ energy, area: area * first.amplitudes[j] })),
  );
  const fit = fitOf([...groups, sumPeaks(seen)], [first.adjustments]);
  return {
    ...fit,
    families,
    draw: ({ peaks }, widening) => gaussians(channels, peaks, fit.adjustments, widening),
  };
}

function withEscapes(peaks: Peak[]): Peak[] {
  const escapes = peaks.map(({ energy, area }) => ({
    energy: energy - SILICON_KA,
    area: area * escapeFraction(energy),
  }));
  return [...peaks, ...escapes.filter(({ area }) => area > FAINTEST_LINE)];
}

/** Two photons arrive together at a rate that goes with the product of their own. */
function sumPeaks(peaks: Peak[]): Peak[] {
  const most = Math.max(0, ...peaks.map(({ area }) => area));
  const strong = peaks.filter(({ area }) => area > FAINTEST_SUMMED * most);
  return strong.flatMap((a) =>
    strong.map((b) => ({ energy: a.energy + b.energy, area: (a.area * b.area) / most ** 2 })),
  );
}

function gaussians(
  { energies, step, resolution }: Channels,
  peaks: Peak[],
  [shift, gain, variance, softShift]: number[],
  widening = 1,
): Float64Array {
  const counts = new Float64Array(energies.length);
  for (const { energy, area } of peaks) {
    const stated = sigmaAt(energy, resolution) ** 2;
    const sigma = (widening * Math.sqrt(Math.max(stated + variance, stated / 4))) / step;
    const softness = clamp(2 * (1 - energy / SOFT_ENERGY), 0, 1);
    const centre = (energy * (1 + gain) + shift + softness * softShift - energies[0]) / step;
    const last = Math.min(centre + REACH * sigma, counts.length - 1);
    const height = area / (sigma * Math.sqrt(2 * Math.PI));
    for (let i = Math.max(Math.ceil(centre - REACH * sigma), 0); i <= last; i++)
      counts[i] += height * Math.exp(-0.5 * ((i - centre) / sigma) ** 2);
  }
  return counts;
}
