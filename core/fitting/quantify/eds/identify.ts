import { sum } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import { ELEMENTS } from '../../elements.ts';
import { familiesOf, type Family, familyRatioError, sumPeaks, type Viewing } from './families.ts';
import { LinearModel, overlap, type Shape, type Solution } from './linear-model.ts';
import { peakShape, topHat, topHatHalf } from './response.ts';

/** Boron to uranium, without the elements that only a reactor or a decay chain makes. */
const CANDIDATES = ELEMENTS.filter(
  ({ z, symbol }) => z >= 5 && z <= 92 && !'Tc Pm Po At Rn Fr Ra Ac Pa'.split(' ').includes(symbol),
).map(({ symbol }) => symbol);

/** Where two elements explain a peak about as well, one of these is the likelier. */
export const COMMON = 'B C N O F Na Mg Al Si P S Cl K Ca Ti V Cr Mn Fe Co Ni Cu Zn'.split(' ');

/** The fall in χ² that an element must bring: 5σ, or 7σ for one that is not common. */
const NEEDED = { common: 25, rare: 49 };

/** The shares of the filtered peaks, and of the counts, that errors of shape may leave. */
const [SHAPE_ERROR, CONTINUUM_ERROR] = [0.06, 0.005];

/** Pile-up is tied to 0 with this spread, so it can explain a sum peak but not a major line. */
const PILE_UP = 0.01;

/** How many candidates are tried in full at each step, and how many elements are proposed at most. */
const [SHORTLIST, MOST] = [6, 20];

interface Candidate {
  element: string;
  families: Family[];
  /** Filtered, for one count in each family. */
  shapes: Shape[];
  needed: number;
}

/**
 * The elements whose lines, with their escape and sum peaks, explain the peaks of a spectrum.
 * A top-hat filter removes the continuum. Elements are added while they lower χ², and those that
 * later ones make needless are dropped.
 */
export function identifyElements(
  counts: Float64Array,
  [first, last]: [number, number],
  viewing: Viewing,
): string[] {
  const { response } = viewing;
  const filtered = ({ from, values }: Shape): Shape => {
    const margin = 2 * topHatHalf(response, from + values.length);
    const start = Math.max(0, from - margin);
    const padded = new Float64Array(Math.min(response.size, from + values.length + margin) - start);
    padded.set(values, from - start);
    return topHat(response, { from: start, values: padded });
  };
  const data = topHat(response, { from: 0, values: counts }).values;
  const noise = topHat(
    response,
    { from: 0, values: counts.map((count) => Math.max(1, count)) },
    2,
  ).values;
  const weights = data.map((_, i) => {
    const half = topHatHalf(response, i);
    if (i < Math.max(first + half, 2 * half) || i > last - 2 * half) return 0;
    const height = Math.max(...data.subarray(i - 2 * half, i + 2 * half + 1).map(Math.abs));
    // The filter makes about `half` neighbours say the same thing.
    return (
      1 / (half * (noise[i] + (SHAPE_ERROR * height) ** 2 + (CONTINUUM_ERROR * counts[i]) ** 2))
    );
  });
  const total = sum(counts.subarray(first, last + 1));

  const candidates = CANDIDATES.flatMap((element): Candidate[] => {
    const families = familiesOf(element, viewing);
    const shapes = families.map(({ peaks, escapes }) =>
      filtered(peakShape(response, [...peaks, ...escapes])),
    );
    const needed = NEEDED[COMMON.includes(element) ? 'common' : 'rare'];
    return families.length ? [{ element, families, shapes, needed }] : [];
  });

  /** The fit of a set of elements, whose cost includes what each must bring. */
  function fitOf(chosen: Candidate[]): Solution {
    const build = (before?: Solution): LinearModel => {
      const model = new LinearModel();
      const indices = chosen.map(({ shapes }) => shapes.map((shape) => model.addPositive(shape)));
      if (!before) return model;
      const parents = chosen.flatMap(({ families }, k) => {
        const amounts = indices[k].map((index) => before.amounts[index]);
        families.slice(1).forEach((family, n) => {
          const ratio = family.sensitivity / families[0].sensitivity;
          const factors: [number, number][] = [
            [indices[k][n + 1], 1],
            [indices[k][0], -ratio],
          ];
          model.tie(factors, 1 + 0.5 * familyRatioError(family) * ratio * amounts[0]);
        });
        return families.flatMap(({ clusters }, n) =>
          clusters.map((cluster) => ({ ...cluster, area: cluster.area * amounts[n] })),
        );
      });
      for (const peak of sumPeaks(parents, total)) {
        const index = model.addPositive(filtered(peakShape(response, [peak])));
        model.tie([[index, 1]], PILE_UP * (peak.softest < 1000 ? 2 : 1));
      }
      return model;
    };
    const solution = build(build().solve(data, weights)).solve(data, weights);
    return { ...solution, cost: solution.cost + sum(chosen.map(({ needed }) => needed)) };
  }

  let chosen: Candidate[] = [];
  let fit = fitOf(chosen);
  const takeBest = (sets: Candidate[][]): boolean => {
    const before = fit;
    for (const set of sets) {
      const trial = fitOf(set);
      if (trial.cost < fit.cost) [chosen, fit] = [set, trial];
    }
    return fit !== before;
  };
  const shortlist = (curve: Float64Array): Candidate[] => {
    const residual = { from: 0, values: data.map((value, i) => value - curve[i]) };
    const gainOf = (shape: Shape): number =>
      Math.max(0, overlap(shape, residual, weights)) ** 2 / (overlap(shape, shape, weights) || 1);
    return candidates
      .filter((candidate) => !chosen.includes(candidate))
      .map((candidate) => {
        const gains = candidate.shapes.map(gainOf);
        // An element shows in the family that measures it, whatever its others would explain.
        return { candidate, gain: Math.min(sum(gains), 20 * gains[0]) / candidate.needed };
      })
      .filter(({ gain }) => gain > 0.3)
      .sort((a, b) => b.gain - a.gain)
      .slice(0, SHORTLIST)
      .map(({ candidate }) => candidate);
  };
  const without = (k: number): Candidate[] => chosen.filter((_, i) => i !== k);
  while (chosen.length < MOST && takeBest(shortlist(fit.curve).map((next) => [...chosen, next])));
  while (takeBest(range(chosen.length).map(without)));
  return CANDIDATES.filter((element) => chosen.some((candidate) => candidate.element === element));
}
