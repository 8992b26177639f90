import { sum } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vectors.ts';
import type { Artefact, Counted, Curves, Kind, PerElement } from '../types.ts';
import { DEFAULT_DETECTOR, type Detector, efficiency } from '../xray/detector.ts';
import { linesOf } from '../xray/lines.ts';
import {
  addBackground,
  type BackgroundShapes,
  backgroundShapes,
  splineIntervals,
} from './background.ts';
import { addCalibration, alignRoughly } from './calibration.ts';
import { escapeOf, familiesOf, type Family, type Viewing } from './families.ts';
import { fitDetector } from './fit-detector.ts';
import { addShape, LinearModel, type Solution } from './linear-model.ts';
import { addFamilies, addSumPeaks, type FamilyTerms, type SumTerms } from './peak-terms.ts';
import { statedResponse, usableChannels } from './range.ts';
import {
  broaden,
  channelsAround,
  energyAt,
  type Peak,
  peakShape,
  resolutionOf,
  type Response,
} from './response.ts';
import { type Specimen, specimenOf, UNKNOWN_MATRIX } from './specimen.ts';
import { findStrays } from './strays.ts';

/** Each round takes the composition, the detector and the stray peaks from the one before. */
const [ROUNDS, PASSES] = [4, 3];

/** No channel is trusted to better than this share, so that tall peaks do not bend the rest of the model. */
const CHANNEL_ERROR = 0.01;

/** It grows below this many eV, where the detector's response and the lines' shapes are least known. */
const SOFT_END = 600;

const channelError = (energy: number): number =>
  CHANNEL_ERROR * Math.max(1, SOFT_END / energy) ** 2;

/** A line of which the detector passes less than this measures nothing. */
const LEAST_EFFICIENCY = 0.005;

export interface FitOptions {
  /** Fewer give a quick first look. */
  rounds?: number;
  /** In µg/cm², of a thin film. */
  massThickness?: number;
  /** The letter of the family to measure an element by, in place of the best. */
  families?: PerElement<string>;
  /** Gives the sample's weights from those of the elements fitted. */
  matrixOf?: (weights: PerElement) => PerElement;
}

export interface FittedFamily extends FamilyTerms {
  counts: number;
}

export interface EdsFit {
  offset: number;
  step: number;
  resolution: number;
  artefacts: Artefact[];
  curves: Curves;
  /** The first and last that were fitted. */
  channels: [number, number];
  viewing: Viewing;
  specimen: Specimen;
  /** The weight fractions for which the sensitivities hold. */
  matrix: PerElement;
  /** By element, with carbon always. The first is the one that measures it; there may be none. */
  families: PerElement<FittedFamily[]>;
  /** Peaks that belong to no element fitted. */
  strays: Peak[];
  solution: Solution;
}

/** What one pass learns for the next. */
interface Estimate {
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
  terms: FamilyTerms[][];
  sums: SumTerms;
  strays: Peak[];
}

const keyOf = ({ element, line }: Family): string => `${element} ${line.family}`;

function fitPass(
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
    terms,
    sums,
  };
}

function measurableFamilies(element: string, viewing: Viewing, letter?: string): Family[] {
  const families = familiesOf(element, viewing).filter(
    ({ line }) => efficiency(line.energy, viewing.detector) > LEAST_EFFICIENCY,
  );
  const chosen = ({ line }: Family): number => Number(line.family === letter);
  return families.sort((a, b) => chosen(b) - chosen(a));
}

/**
 * A harder family that should be plain to see and is not. It shows that the counts of the softer one
 * are another element's, as Br Lα's may be Al Kα's, so it must measure the element instead.
 */
function contradictingFamily(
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

/** The composition whose matrix effects give these counts. It converges in a few steps from any start. */
function iterateMatrix(
  measured: { family: Family; counts: number }[],
  emission: Viewing['emission'],
  specimen: Specimen,
  start: PerElement,
  matrixOf: FitOptions['matrixOf'],
): PerElement {
  let matrix = start;
  for (let step = 0; step < 8; step++) {
    const now = specimen.emission(matrix);
    const found = Object.fromEntries(
      measured.map(({ family: { element, sensitivity, line }, counts }) => [
        element,
        (counts / sensitivity) * (emission(line) / now(line)),
      ]),
    );
    const weights = Object.entries(matrixOf?.(found) ?? found).filter(([, weight]) => weight > 0);
    const total = sum(weights.map(([, weight]) => weight));
    if (!(total > 0 && total < Infinity)) break;
    matrix = Object.fromEntries(weights.map(([element, weight]) => [element, weight / total]));
  }
  return matrix;
}

/** The escape and sum peaks that stand out from the noise. */
function artefactsOf(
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

function curvesOf(pass: Pass, elements: string[], [first, last]: [number, number]): Curves {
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

/** Fits the lines of these elements, the continuum and the detector to a spectrum. */
export function fitEdsSpectrum(
  spectrum: Counted,
  elements: string[],
  kind: Kind,
  options: FitOptions = {},
): EdsFit {
  const specimen = specimenOf(spectrum, kind, options.massThickness);
  const { beamEnergy } = specimen.geometry;
  const { counts } = spectrum;
  const { rounds = ROUNDS } = options;
  // Nearly every sample has carbon on it or under it.
  const all = elements.includes('C') ? elements : [...elements, 'C'];
  const hardest = (element: string): number =>
    Math.max(...linesOf(element, beamEnergy).map(({ energy }) => energy));
  const channels = usableChannels(
    spectrum,
    Math.min(...all.map(hardest).filter((energy) => energy > 100)),
  );
  const stated = statedResponse(spectrum);
  const range: [number, number] = [energyAt(stated, channels[0]), energyAt(stated, channels[1])];

  let matrix = UNKNOWN_MATRIX;
  let detector: Detector = DEFAULT_DETECTOR;
  let strays: number[] = [];
  const letters: PerElement<string> = {};
  let estimate: Estimate = {
    response: stated,
    model: counts.map(
      (count, i) => 1 + (count + (counts[i - 1] ?? count) + (counts[i + 1] ?? count)) / 3,
    ),
    counts: new Map(),
    pileUp: 0,
  };
  for (let round = 1; ; round++) {
    const emission = specimen.emission(matrix);
    const viewing = { beamEnergy, range, response: estimate.response, detector, emission };
    const families = all.map((element) =>
      measurableFamilies(element, viewing, options.families?.[element] ?? letters[element]),
    );
    if (round === 1) {
      const lines = families.flat().flatMap(({ clusters }) => clusters);
      estimate.response = alignRoughly(stated, counts, lines);
    }
    const { response } = estimate;
    const energies = counts.map((_, i) => clamp(energyAt(response, i), 50, 1000 * beamEnergy));
    const emitted = specimen.continuum(energies, matrix);
    const seen = emitted.map((value, i) => value * efficiency(energies[i], viewing.detector));
    const scale = sum(seen.subarray(channels[0], channels[1] + 1));
    const continuum = broaden(response, seen).map((value) => value / scale);
    const shapes = backgroundShapes(continuum, counts, response, channels, splineIntervals(range));

    let pass = fitPass(counts, channels, families, shapes, strays, estimate, stated);
    for (let n = 2; n <= PASSES; n++)
      pass = fitPass(
        counts,
        channels,
        families,
        shapes,
        strays,
        pass,
        round < rounds || n < PASSES ? stated : undefined,
      );
    estimate = pass;
    const { solution, background } = pass;
    const fitted = pass.terms.map((own) =>
      own.map((terms) => ({ ...terms, counts: solution.amounts[terms.index] })),
    );
    if (round === rounds)
      return {
        offset: pass.response.offset,
        step: pass.response.step,
        resolution: resolutionOf(pass.response),
        artefacts: artefactsOf(pass, channels),
        curves: curvesOf(pass, elements, channels),
        channels,
        viewing: { ...viewing, response: pass.response },
        specimen,
        matrix,
        families: Object.fromEntries(all.map((element, i) => [element, fitted[i]])),
        strays: pass.strays.filter(({ area }) => area > 0),
        solution,
      };

    // The first round's continuum is that of a stand-in, which says nothing of the window.
    if (round > 1) {
      const peaks = solution.curve.map((value, i) => Math.max(0, value - background[i]));
      const film = matrix;
      const absorbance = (energy: number): number => specimen.unknownAbsorbance(energy, film);
      detector = fitDetector(
        broaden(response, emitted),
        background,
        peaks,
        response,
        channels,
        absorbance,
        specimen.thin ? 'thin' : 'bulk',
      );
    }
    if (round > 1)
      for (const own of fitted) {
        const witness = contradictingFamily(own, pass);
        if (witness) letters[witness.element] = witness.line.family;
      }
    const measured = fitted.slice(0, elements.length).flatMap((own) => own.slice(0, 1));
    const corrected = measured.map(({ family, counts: found }) => ({
      family,
      counts:
        (found * efficiency(family.line.energy, viewing.detector)) /
        Math.max(LEAST_EFFICIENCY, efficiency(family.line.energy, detector)),
    }));
    matrix = iterateMatrix(corrected, emission, specimen, matrix, options.matrixOf);
    // Strays are sought afresh, since those of an early round may come from its calibration.
    const bare = solution.curve.slice();
    for (const stray of pass.strays) addShape(bare, -1, peakShape(pass.response, [stray]));
    // One on an element's own line would take its counts.
    const taken = families.flatMap((own) => own.slice(0, 1).map(({ line }) => line.energy));
    strays = findStrays(counts, bare, background, pass.response, channels, taken);
    strays.push(
      ...findStrays(counts, solution.curve, background, pass.response, channels, [
        ...taken,
        ...strays,
      ]),
    );
  }
}
