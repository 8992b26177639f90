import { SILICON_KA } from '../../elements.ts';
import { sum } from '../../../numerics/statistics.ts';
import { type Detector, efficiency, escapeFraction } from '../xray/detector.ts';
import { linesOf, type XrayLine } from '../xray/lines.ts';
import { type Peak, type Response, sigmaAt } from './response.ts';

/** Below this ratio of beam energy to edge, a line is weak and its cross-section uncertain. */
const LEAST_OVERVOLTAGE = 1.5;

/** In eV: above this the detector's thickness, which is seldom known, sets its efficiency. */
const HIGHEST_MEASURED = 20_000;

/** Lines under this share of their family are left out. */
const FAINTEST = 1e-4;

/** Lines that the detector cannot tell apart, named after the strongest. */
interface Cluster extends Peak {
  name: string;
  peaks: Peak[];
}

/** The K, L or M lines of an element. Areas are shares of the family's counts. */
export interface Family {
  element: string;
  /** Such as Fe_Ka. */
  name: string;
  /** The strongest line. */
  line: XrayLine;
  peaks: Peak[];
  escapes: Peak[];
  /** The strongest first. */
  clusters: Cluster[];
  /** The share of the α lines, to which k-factors refer. */
  alphaShare: number;
  /** Counts per unit weight fraction, on a scale that all families share. */
  sensitivity: number;
}

export interface Viewing {
  /** In keV. */
  beamEnergy: number;
  /** In eV. */
  range: [number, number];
  response: Response;
  detector: Detector;
  emission: (line: XrayLine) => number;
}

export function escapeOf({ energy, area }: Peak): Peak {
  return { energy: energy - SILICON_KA, area: area * escapeFraction(energy) };
}

function clustersOf(lines: (Peak & { line: XrayLine })[], response: Response): Cluster[] {
  const clusters: Cluster[] = [];
  for (const peak of lines) {
    const { energy, area, line } = peak;
    const near = clusters.find(
      (cluster) => Math.abs(cluster.energy - energy) < 1.5 * sigmaAt(response, energy),
    );
    if (near) {
      near.energy += ((energy - near.energy) * area) / (near.area + area);
      near.area += area;
      near.peaks.push(peak);
    } else clusters.push({ name: lineName(line), energy, area, peaks: [peak] });
  }
  return clusters;
}

function lineName({ element, name }: XrayLine): string {
  return `${element}_${name.replace(/^([KLM]a|Kb|Mb)\d$/, '$1')}`;
}

/** An element's families within the range. The first is the best to measure it by. */
export function familiesOf(element: string, viewing: Viewing): Family[] {
  const { beamEnergy, range, response, detector, emission } = viewing;
  const all = linesOf(element, beamEnergy);
  const families = (['K', 'L', 'M'] as const).flatMap((letter): Family[] => {
    const own = all.filter(({ family }) => family === letter);
    const seen = own
      .filter(({ energy }) => energy > range[0] - 100 && energy < range[1] + 200)
      .map((line) => ({
        line,
        energy: line.energy,
        area: emission(line) * efficiency(line.energy, detector),
      }));
    const sensitivity = sum(seen.map(({ area }) => area));
    if (!(sensitivity > 0)) return [];
    const peaks = seen
      .map((peak) => ({ ...peak, area: peak.area / sensitivity }))
      .filter(({ area }) => area > FAINTEST)
      .sort((a, b) => b.area - a.area);
    const alphas = peaks.filter(({ line }) => line.name.startsWith(`${letter}a`));
    const { line } = alphas[0]?.area > 0.2 * peaks[0].area ? alphas[0] : peaks[0];
    if (line.energy < range[0] || line.energy > range[1]) return [];
    return [
      {
        element,
        name: lineName(line),
        line,
        peaks,
        escapes: peaks.map(escapeOf).filter(({ area, energy }) => area > 0 && energy > 0),
        clusters: clustersOf(peaks, response),
        alphaShare: alphas.length ? sum(alphas.map(({ area }) => area)) : 1,
        sensitivity,
      },
    ];
  });
  // The hardest lines are absorbed least and overlap least, if the beam excites them well.
  const best = families.find(
    ({ line }) =>
      1000 * beamEnergy >= LEAST_OVERVOLTAGE * line.edge && line.energy < HIGHEST_MEASURED,
  );
  return best ? [best, ...families.filter((family) => family !== best)] : families;
}

/** How far, as a fraction, the computed ratio of a family to the measured one may be off. */
export function familyRatioError({ line }: Family): number {
  // Soft lines depend on bonding, on the surface and on ill-known absorption.
  return line.energy < 1000 ? 0.7 : 0.35;
}

/** The peaks of two photons that arrive together, with areas for a pile-up probability of 1. */
export function sumPeaks(
  parents: readonly (Peak & { name: string })[],
  totalCounts: number,
): (Peak & { name: string; softest: number })[] {
  const strong = parents
    .filter(({ area }) => area > 0.02 * totalCounts)
    .sort((a, b) => b.area - a.area)
    .slice(0, 7);
  return strong.flatMap((a, i) =>
    strong.slice(i).map((b) => ({
      name: `${a.name} + ${b.name} sum`,
      energy: a.energy + b.energy,
      area: ((a === b ? 1 : 2) * a.area * b.area) / totalCounts,
      softest: Math.min(a.energy, b.energy),
    })),
  );
}
