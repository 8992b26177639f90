import { sum } from '../../../numerics/statistics.ts';
import type { Artefact, Curves } from '../types.ts';
import { addBackground, type BackgroundShapes } from './background.ts';
import { addCalibration } from './calibration.ts';
import { escapeOf, type Family } from './families.ts';
import { addShape, LinearModel, type Shape, type Solution } from './linear-model.ts';
import { addFamilies, addSumPeaks, type FamilyTerms, type SumTerms } from './peak-terms.ts';
import { channelsAround, energyAt, type Peak, peakShape, type Response } from './response.ts';

/** No channel is trusted to better than this share, so that tall peaks do not bend the rest of the model. */
const CHANNEL_ERROR = 0.01;

/** It grows below this many eV, where the detector's response and the lines' shapes are least known. */
const SOFT_END = 600;

const channelError = (energy: number): number =>
  CHANNEL_ERROR * Math.max(1, SOFT_END / energy) ** 2;

export interface FittedFamily extends FamilyTerms {
  counts: number;
}

/** What one pass learns for the next. */
export interface Estimate {
  response: Response;
  model: Float64Array;
  /** By the name of a family. */
  counts: Map<string, number>;
  levels?: number[];
  pileUp: number;
}

interface Pass extends Estimate {
  linear: LinearModel;
  solution: Solution;
  background: Float64Array;
  /** The indices of its terms. */
  smooth: number[];
  terms: FamilyTerms[][];
  sums: SumTerms;
  strays: Peak[];
}

const keyOf = ({ element, line }: Family): string => `${element} ${line.family}`;

/** One linear fit, with the weights, ties and response that the pass before gave. */
export function fitPass(
  counts: Float64Array,
  [first, last]: [number, number],
  families: Family[][],
  shapes: BackgroundShapes,
  strays: number[],
  before: Estimate,
  /** The response to refine from, or none to hold it. */
  stated?: Response,
): Pass {
  const { response } = before;
  const linear = new LinearModel();
  const countsOf = (family: Family): number | undefined => before.counts.get(keyOf(family));
  const scaled = <Part extends Peak>(family: Family, parts: Part[]): Part[] =>
    parts.map((part) => ({ ...part, area: part.area * (countsOf(family) ?? 0) }));
  const fitted = counts.subarray(first, last + 1);
  const level = sum(fitted) / sum(shapes.splines.map(({ values }) => sum(values)));
  const smooth = addBackground(
    linear,
    shapes,
    before.levels ?? shapes.splines.map(() => level / 3),
  );
  const terms = families.map((own) => addFamilies(linear, response, own, countsOf));
  const parents = families.flat().flatMap((family) => scaled(family, family.clusters));
  const sums = addSumPeaks(linear, response, parents, fitted, before.pileUp);
  const lone = strays.map((energy) =>
    linear.addPositive(peakShape(response, [{ energy, area: 1 }])),
  );
  const references = families
    .flat()
    .filter((family) => countsOf(family))
    .map((family) => ({
      energy: family.line.energy,
      peaks: scaled(family, [...family.peaks, ...family.escapes]),
    }));
  const refine = stated && addCalibration(linear, response, stated, references);

  // Weights from the model, not the data, converge on the Poisson likelihood's maximum.
  const weights = before.model.map((value, i) =>
    i < first || i > last
      ? 0
      : 1 / (Math.max(value, 0.1) + (channelError(energyAt(response, i)) * value) ** 2),
  );
  const solution = linear.solve(counts, weights);
  const { amounts, curve } = solution;
  const background = new Float64Array(counts.length);
  for (const index of smooth) addShape(background, amounts[index], linear.shapes[index]);
  return {
    response: refine?.(amounts) ?? response,
    // Where a peak is still missing from the model, it must not get the weight of the background.
    model: curve.map((value, i) =>
      Math.max(value, background[i] / 2, counts[i] - 4 * Math.sqrt(Math.abs(counts[i])) - 1),
    ),
    counts: new Map(terms.flat().map(({ family, index }) => [keyOf(family), amounts[index]])),
    levels: shapes.splines.map((_, i) => amounts[smooth[i]]),
    pileUp: amounts[sums.rate],
    strays: strays.map((energy, i) => ({ energy, area: amounts[lone[i]] })),
    linear,
    solution,
    background,
    smooth,
    terms,
    sums,
  };
}

/**
 * A harder family that should be plain to see and is not. It shows that the counts of the softer one
 * are another element's, as Br Lα's may be Al Kα's, so it must measure the element instead.
 */
export function contradictingFamily(
  own: FittedFamily[],
  { response, solution }: Pass,
): Family | undefined {
  const [main] = own;
  return own.slice(1).find(({ family, counts }) => {
    const expected = (main.counts * family.sensitivity) / main.family.sensitivity;
    const [from, to] = channelsAround(response, family.line.energy, 2);
    const noise = Math.sqrt(1 + sum(solution.curve.subarray(from, to + 1)));
    return (
      family.line.energy > main.family.line.energy && expected > 3 * noise && counts < expected / 3
    );
  })?.family;
}

/** The escape and sum peaks that stand out from the noise. */
export function artefactsOf(
  { terms, sums, solution, response }: Pass,
  channels: [number, number],
): Artefact[] {
  const { amounts, curve } = solution;
  const escapes = terms.flat().flatMap(({ family, index, escape }) =>
    family.clusters.map((cluster) => {
      const { energy, area } = escapeOf(cluster);
      const counts = area * (amounts[index] + amounts[escape]);
      return { kind: 'escape' as const, name: `${cluster.name} escape`, energy, counts };
    }),
  );
  const piled = sums.peaks.map(({ index, ...peak }) => ({ ...peak, counts: amounts[index] }));
  return [...escapes, ...piled]
    .filter(({ energy, counts }) => {
      const [from, to] = channelsAround(response, energy, 1.5);
      if (from < channels[0] || to > channels[1]) return false;
      const all = 1 + sum(curve.subarray(from, to + 1));
      return counts > Math.max(3 * Math.sqrt(all), CHANNEL_ERROR * all);
    })
    .sort((a, b) => a.energy - b.energy);
}

export function curvesOf(pass: Pass, elements: string[], [first, last]: [number, number]): Curves {
  const { solution, linear, response } = pass;
  const inRange = (curve: Float64Array): Float64Array =>
    curve.map((value, i) => (i < first || i > last ? NaN : value));
  const curveOf = (terms: FamilyTerms[]): Float64Array => {
    const curve = new Float64Array(response.size);
    for (const { index, escape, corrections } of terms)
      for (const i of [index, escape, ...corrections])
        addShape(curve, solution.amounts[i], linear.shapes[i]);
    return inRange(curve);
  };
  return {
    energy: solution.curve.map((_, i) => energyAt(response, i)),
    model: inRange(solution.curve),
    background: inRange(pass.background),
    elements: Object.fromEntries(elements.map((element, i) => [element, curveOf(pass.terms[i])])),
  };
}

/** The weights on the spectrum that give Σ slopes × background. */
export function backgroundFilter(
  { linear, solution, smooth }: Pass,
  slopes: Float64Array,
): Float64Array {
  const factorOf = ({ from, values }: Shape): number =>
    sum(values.map((value, i) => value * slopes[from + i]));
  const free = smooth.filter((index) => solution.amounts[index] > 0);
  return solution.filters([
    new Map(free.map((index) => [index, factorOf(linear.shapes[index])])),
  ])[0].filter;
}
