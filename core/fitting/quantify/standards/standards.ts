import { InputError } from '../../../data/errors.ts';
import { sum } from '../../../numerics/statistics.ts';
import { addScaled } from '../../../numerics/vectors.ts';
import { fitEdsSpectrum } from '../eds/fit-spectrum.ts';
import { sharesOf } from '../shares.ts';
import { oxygenPerMass } from '../stoichiometry.ts';
import type { Answer, PerElement, Task } from '../types.ts';
import { modelError } from './correction.ts';
import { diagnose, signalOf } from './diagnose.ts';
import { covarianceOf } from './filtered-fit.ts';
import { measure } from './measure.ts';

/** One element's weight fraction, which is Σ filter × counts. */
interface Estimate {
  element: string;
  signal: string;
  weight: number;
  filter: Float64Array;
  /** Of the model, as a share of the weight. */
  relativeError: number;
  blankStd: number;
}

/** Valences other than the usual ones, such as Fe³⁺ for Fe²⁺, move the oxygen by about this share. */
const VALENCE_ERROR = 0.02;

/** The composition of a flat bulk sample, from its k-ratios to standards. It is not normalised. */
export function quantifyWithStandards(task: Task): Answer {
  const { spectrum, elements, ignore } = task;
  const addOxygen = task.oxygenByStoichiometry === true && !ignore.includes('O');
  const measured = elements.filter(
    (each) => !ignore.includes(each) && !(addOxygen && each === 'O'),
  );
  if (measured.length === 0) throw new InputError('there is no element left to measure');
  const measurement = measure(task, measured, addOxygen);
  const { channels, sample, fit, chosen, specimen, weightPerK } = measurement;

  const estimates = chosen.map(
    ({ reference, value, filter, countingStd, misfitStd, blankStd }): Estimate => {
      const { element, strongest } = reference.family;
      const scale = weightPerK[element];
      return {
        element,
        signal: signalOf(strongest),
        weight: scale * value,
        filter: filter.map((weight) => scale * weight),
        relativeError: Math.hypot(
          modelError(reference, specimen),
          value === 0 ? 0 : misfitStd / value,
        ),
        // The misfit that goes with counts other than the element's own would be there without it.
        blankStd:
          scale * Math.hypot(blankStd, misfitStd * Math.min(blankStd / countingStd, 1) ** 2),
      };
    },
  );
  if (addOxygen) estimates.push(oxygenOf(estimates));
  const each = <Value>(pick: (estimate: Estimate) => Value): PerElement<Value> =>
    Object.fromEntries(estimates.map((estimate) => [estimate.element, pick(estimate)]));

  const countingCovariance = estimates.map((a) =>
    estimates.map((b) => covarianceOf(a.filter, b.filter, fit.variances)),
  );
  const { composition, total } = sharesOf({
    weights: each(({ weight }) => weight),
    countingCovariance,
    relativeErrors: each(({ relativeError }) => relativeError),
    signals: each(({ signal }) => signal),
    blankStds: each(({ blankStd }) => blankStd),
    normalise: false,
  });

  // The filter takes out the continuum without modelling it, so the picture is that of another fit.
  const { curves, artefacts, resolution } = fitEdsSpectrum(
    spectrum,
    [...new Set([...elements, ...Object.keys(specimen.matrix)])],
    'sem',
  );
  const fitted = channels.energies.filter((_, i) => sample.weights[i] > 0);
  return {
    method: 'standards',
    composition,
    total,
    redChisq: fit.redChisq,
    diagnostics: diagnose(measurement, total, Math.sqrt(sum(countingCovariance.flat()))),
    range: [fitted[0], fitted[fitted.length - 1]],
    resolution,
    artefacts,
    curves,
    recipe: {
      filters: each(({ filter }) => {
        const whole = new Float64Array(spectrum.counts.length);
        whole.set(filter);
        return whole;
      }),
      weightPerSignal: each(() => 1),
    },
  };
}

/** The oxygen of the other elements' oxides is a weighted sum of them, and so are its errors. */
function oxygenOf(others: Estimate[]): Estimate {
  const filter = new Float64Array(others[0].filter.length);
  let [weight, modelVariance, blankVariance] = [0, 0, 0];
  for (const other of others) {
    const ratio = oxygenPerMass(other.element);
    addScaled(filter, ratio, other.filter);
    weight += ratio * Math.max(other.weight, 0);
    modelVariance += (ratio * other.weight * other.relativeError) ** 2;
    blankVariance += (ratio * other.blankStd) ** 2;
  }
  return {
    element: 'O',
    signal: 'stoichiometry',
    weight,
    filter,
    relativeError: Math.hypot(VALENCE_ERROR, weight > 0 ? Math.sqrt(modelVariance) / weight : 0),
    blankStd: Math.sqrt(blankVariance),
  };
}
