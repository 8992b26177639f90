import { sum } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vectors.ts';
import type { Artefact, Counted, Curves, Kind, PerElement } from '../types.ts';
import { DEFAULT_DETECTOR, type Detector, efficiency } from '../xray/detector.ts';
import { linesOf } from '../xray/lines.ts';
import { backgroundShapes, splineIntervals } from './background.ts';
import { alignRoughly } from './calibration.ts';
import { familiesOf, type Family, type Viewing } from './families.ts';
import { fitDetector } from './fit-detector.ts';
import { addShape, type Solution } from './linear-model.ts';
import {
  artefactsOf,
  backgroundFilter,
  contradictingFamily,
  curvesOf,
  type Estimate,
  fitPass,
  type FittedFamily,
} from './pass.ts';
import { statedResponse, usableChannels } from './range.ts';
import { broaden, energyAt, type Peak, peakShape, resolutionOf } from './response.ts';
import { type Specimen, specimenOf, UNKNOWN_MATRIX } from './specimen.ts';
import { findStrays } from './strays.ts';

/** Each round takes the composition, the detector and the stray peaks from the one before. */
const [ROUNDS, PASSES] = [4, 3];

/** A line of which the detector passes less than this measures nothing. */
const LEAST_EFFICIENCY = 0.02;

interface FitOptions {
  /** Fewer give a quick first look. */
  rounds?: number;
  /** In µg/cm², of a thin film. */
  massThickness?: number;
  /** The letter of the family to measure an element by, in place of the best. */
  families?: PerElement<string>;
  /** Gives the sample's weights from those of the elements fitted. */
  matrixOf?: (weights: PerElement) => PerElement;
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
  /** How the noise in each channel moves ln(the window's thickness). */
  windowFilter: Float64Array;
}

function measurableFamilies(element: string, viewing: Viewing, letter?: string): Family[] {
  const families = familiesOf(element, viewing).filter(
    ({ line }) => efficiency(line.energy, viewing.detector) > LEAST_EFFICIENCY,
  );
  const chosen = ({ line }: Family): number => Number(line.family === letter);
  return families.sort((a, b) => chosen(b) - chosen(a));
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
  let { rounds = ROUNDS } = options;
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
  // Many TEM detectors have no window. Were one assumed, the continuum it lacks would pass for peaks.
  let detector: Detector = specimen.thin
    ? { ...DEFAULT_DETECTOR, window: 'none' }
    : DEFAULT_DETECTOR;
  let strays: number[] = [];
  let windowFilter: Float64Array = new Float64Array(counts.length);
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
        windowFilter,
      };

    // The first round's continuum is that of a stand-in, which says nothing of the window.
    if (round > 1) {
      const peaks = solution.curve.map((value, i) => Math.max(0, value - background[i]));
      const film = matrix;
      const absorbance = (energy: number): number => specimen.unknownAbsorbance(energy, film);
      const window = fitDetector(
        broaden(response, emitted),
        background,
        peaks,
        response,
        channels,
        absorbance,
        specimen.thin ? 'thin' : 'bulk',
      );
      // Another kind of window changes the whole soft end, which then needs time to settle.
      if (window.detector.window !== detector.window) rounds = ROUNDS + 2;
      detector = window.detector;
      windowFilter = backgroundFilter(pass, window.slopes);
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
