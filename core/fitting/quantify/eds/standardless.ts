import { type BaseDiagnostic, info, warning } from '../../../data/diagnostic.ts';
import { InputError } from '../../../data/errors.ts';
import { sum } from '../../../numerics/statistics.ts';
import { addScaled } from '../../../numerics/vectors.ts';
import { sharesOf } from '../shares.ts';
import { oxygenPerMass, withOxygen } from '../stoichiometry.ts';
import type { Answer, PerElement, Task } from '../types.ts';
import { diagnose, goodnessOf } from './diagnose.ts';
import { windowSlope } from './fit-detector.ts';
import { type EdsFit, fitEdsSpectrum } from './fit-spectrum.ts';
import { readKFactors } from './k-factors.ts';
import { countingCovariance, measure, sensitivityError } from './measure.ts';

/** Iron as Fe₂O₃ in place of FeO, and the like, move the oxygen by about this share. */
const VALENCE_ERROR = 0.03;

/** With a larger relative error than this, an element's weight is only a rough guide. */
const ROUGH = 0.3;

/** An element's weight before normalising. */
interface Weight {
  element: string;
  signal: string;
  value: number;
  /** Σ filter × spectrum gives the value. */
  filter: Float64Array;
  /** How the noise in each channel moves the value, through the fitted window as well. */
  noise: Float64Array;
  blankStd: number;
  relativeError: number;
}

function boundOxygen(others: Weight[]): Weight {
  const combined = (key: 'filter' | 'noise'): Float64Array => {
    const total = new Float64Array(others[0][key].length);
    for (const other of others) addScaled(total, oxygenPerMass(other.element), other[key]);
    return total;
  };
  const parts = (of: (weight: Weight) => number): number[] =>
    others.map((other) => oxygenPerMass(other.element) * of(other));
  return {
    element: 'O',
    signal: 'stoichiometry',
    value: Math.max(0, sum(parts(({ value }) => value))),
    filter: combined('filter'),
    noise: combined('noise'),
    blankStd: Math.hypot(...parts(({ blankStd }) => blankStd)),
    relativeError: VALENCE_ERROR,
  };
}

function checkMeasurable(fit: EdsFit, elements: string[], asked: PerElement<string> = {}): void {
  const [low, high] = fit.viewing.range.map((energy) => (energy / 1000).toFixed(2));
  for (const element of elements) {
    const letter = fit.families[element].at(0)?.family.line.family;
    if (letter && letter === (asked[element] ?? letter)) continue;
    const line = element in asked ? `${asked[element]} line` : 'line';
    const remedy = element === 'O' ? 'take it by stoichiometry' : 'leave it out';
    throw new InputError(
      `${element} has no ${line} from ${low} to ${high} keV that the beam excites and the detector can see: ${remedy}`,
    );
  }
}

function remarksOn(
  { composition }: Pick<Answer, 'composition'>,
  fit: EdsFit,
  task: Task,
): BaseDiagnostic[] {
  const remarks: BaseDiagnostic[] = [];
  const rough = Object.entries(composition).filter(
    ([, share]) =>
      share.detected &&
      share.weightFraction > 0.05 &&
      share.weightStd > ROUGH * share.weightFraction,
  );
  if (rough.length)
    remarks.push(
      warning(
        'rough-result',
        `The fractions of ${rough.map(([element]) => element).join(', ')} are uncertain by more than ${100 * ROUGH} % of their values, so take them as a rough guide.`,
      ),
    );
  if (fit.specimen.thin && !task.massThickness)
    remarks.push(
      info(
        'no-absorption-correction',
        'No mass thickness was given, so absorption in the film is not corrected. The errors allow for a film of about 100 nm.',
      ),
    );
  return remarks;
}

/** A composition that sums to 1, from computed intensities or from k-factors. */
export function quantifyWithoutStandards(task: Task): Answer {
  const { spectrum, kind, elements, ignore, oxygenByStoichiometry, massThickness } = task;
  const isBound = (element: string): boolean => element === 'O' && Boolean(oxygenByStoichiometry);
  const measured = elements.filter((element) => !ignore.includes(element) && !isBound(element));
  if (!measured.length)
    throw new InputError('oxygen by stoichiometry needs another element to bind it');
  const given = task.kFactors && readKFactors(task.kFactors, measured, elements);
  const fitted = oxygenByStoichiometry ? [...new Set([...elements, 'O'])] : elements;
  const fit = fitEdsSpectrum(spectrum, fitted, kind, {
    massThickness,
    families: given?.families,
    matrixOf: (weights) => {
      const own = Object.fromEntries(measured.map((element) => [element, weights[element] ?? 0]));
      return oxygenByStoichiometry ? withOxygen(own) : own;
    },
  });
  checkMeasurable(fit, measured, given?.families);

  const weights = measure(fit, spectrum.counts, measured).map(
    ({ family, counts, filter, blankStd, misfit }): Weight => {
      const { element, line } = family;
      const perCount = given
        ? (given.factors[element] * family.alphaShare) /
          fit.specimen.transmission(line.energy, fit.matrix)
        : 1 / family.sensitivity;
      const byWindow = given ? 0 : -counts * windowSlope(line.energy, fit.viewing.detector);
      return {
        element,
        signal: family.name,
        value: counts * perCount,
        filter: filter.map((value) => value * perCount),
        noise: filter.map((value, i) => (value + byWindow * fit.windowFilter[i]) * perCount),
        blankStd: blankStd * perCount,
        relativeError: Math.hypot(sensitivityError(fit, family, task), misfit),
      };
    },
  );
  if (oxygenByStoichiometry) weights.push(boundOxygen(weights));
  weights.sort((a, b) => fitted.indexOf(a.element) - fitted.indexOf(b.element));
  const each = <Value>(of: (weight: Weight) => Value): PerElement<Value> =>
    Object.fromEntries(weights.map((weight) => [weight.element, of(weight)]));
  const shares = sharesOf({
    weights: each(({ value }) => value),
    countingCovariance: countingCovariance(
      weights.map(({ noise }) => noise),
      fit.curves.model,
    ),
    relativeErrors: each(({ relativeError }) => relativeError),
    signals: each(({ signal }) => signal),
    blankStds: each(({ blankStd }) => blankStd),
    normalise: true,
  });
  const total = sum(weights.map(({ value }) => value));
  const { curves, channels, resolution, artefacts } = fit;
  return {
    method: fit.specimen.thin ? 'thin-film' : 'standardless',
    ...shares,
    redChisq: goodnessOf(fit, spectrum.counts).redChisq,
    diagnostics: [
      ...diagnose(fit, spectrum.counts, measured, fitted),
      ...remarksOn(shares, fit, task),
    ],
    range: [curves.energy[channels[0]], curves.energy[channels[1]]],
    resolution,
    artefacts,
    curves,
    recipe: {
      filters: each(({ filter }) => filter.map((value) => value / total)),
      weightPerSignal: each(() => 1),
    },
  };
}
