import { addScaled } from '../../../numerics/vectors.ts';
import { sigmaAt, valueAt, type Channels, type Filtered } from './channels.ts';
import { CALIBRATION_SPREADS, type ComputedFit } from './families.ts';
import { covarianceOf, fitFiltered } from './filtered-fit.ts';
import type { Reference } from './references.ts';

/** A family's intensity in the sample over that in its standard, at the same dose. */
export interface KRatio {
  reference: Reference;
  value: number;
  /** The value is Σ filter × counts. */
  filter: Float64Array;
  /** From the noise of the sample and the standards. */
  countingStd: number;
  /** The same if the family were absent. */
  blankStd: number;
  /** From what the fit leaves unexplained under the family, beyond noise. */
  misfitStd: number;
}

export interface KRatioFit {
  kRatios: KRatio[];
  /** Of each channel, with the standards' noise. */
  variances: Float64Array;
  /** Filtered, with their standard deviations. A channel that was not fitted has an infinite one. */
  residuals: Float64Array;
  residualStds: Float64Array;
  redChisq: number;
  /** What lies at E in a reference lies at E (1 + gain) + shift in the sample. In eV. */
  driftOf: (reference: Reference) => { shift: number; gain: number };
}

/** In eV: how far one standard's peaks are likely to lie from where the others put them. */
const STANDARD_DRIFT = 2;

/**
 * Fits the sample with the references, and with computed peaks for the families that have none.
 * The references may shift, stretch and broaden together, and each standard may shift a little alone.
 */
export function fitKRatios(
  channels: Channels,
  sample: Filtered,
  computed: ComputedFit,
  references: Reference[],
): KRatioFit {
  const { energies, step, topHat } = channels;
  const measured = new Set(references.map(({ family }) => family.name));
  const others = computed.shapes.filter(
    (_, j) => !measured.has(computed.families.at(j)?.name ?? ''),
  );
  const standards = [...new Set(references.map(({ standard }) => standard))];
  const curvatures = references.map(({ shape }) => curvatureOf(shape, channels));
  const together = standards.map(() => 0);

  const fit = fitFiltered(channels, sample, {
    at: ([shift, gain, variance, ...drifts]) => [
      ...references.map(({ shape, standard }, j) => {
        const own = shift + drifts[standards.indexOf(standard)];
        // A blur of variance v adds v/2 times the second derivative.
        const blurred = shape.slice();
        addScaled(blurred, variance / 2, curvatures[j]);
        const moved = new Float64Array(shape.length);
        const first = ((energies[0] - own) / (1 + gain) - energies[0]) / step;
        for (let i = 0; i < moved.length; i++)
          moved[i] = valueAt(blurred, first + i / (1 + gain)) / (1 + gain);
        return moved;
      }),
      ...others,
    ],
    spreads: [...CALIBRATION_SPREADS, ...standards.map(() => STANDARD_DRIFT)],
    // The standards may share the sample's error of calibration, or have none.
    starts: [
      [0, 0, 0, ...together],
      [...computed.adjustments.slice(0, 2), 0, ...together],
    ],
  });

  const { amplitudes, residuals } = fit;
  const variances = sample.counts.slice();
  references.forEach((each, j) => addScaled(variances, amplitudes[j] ** 2, each.variances));
  const residualStds = topHat
    .variances(variances)
    .map((variance, i) => Math.sqrt(Math.max(variance, 1 / sample.weights[i])));
  const squares = residuals.map((residual, i) => (residual / residualStds[i]) ** 2);

  const kRatios = references.map((reference, j): KRatio => {
    const estimator = fit.estimators[j];
    const filter = topHat.transposed(estimator);
    const countingStd = Math.sqrt(covarianceOf(filter, filter, variances));
    const blank = sample.counts.slice();
    const family = computed.families.findIndex(({ name }) => name === reference.family.name);
    const area = Math.max(computed.amplitudes[family], 0);
    addScaled(blank, -area, computed.draw(computed.families[family]));
    // χ² per channel, each channel counted by how much of this k-ratio's variance it gives.
    const parts = estimator.map((weight, i) => (weight === 0 ? 0 : weight * residualStds[i]));
    const localChisq =
      covarianceOf(parts, parts, squares) / parts.reduce((total, part) => total + part * part, 0);
    return {
      reference,
      value: amplitudes[j],
      filter,
      countingStd,
      // Even an empty stretch cannot show less than one count.
      blankStd: Math.max(
        Math.sqrt(covarianceOf(filter, filter, blank)),
        filter.reduce((most, weight) => Math.max(most, weight), 0),
      ),
      misfitStd: localChisq > 1 ? countingStd * Math.sqrt(localChisq - 1) : 0,
    };
  });
  const fitted = sample.weights.filter((weight) => weight > 0).length;
  const redChisq =
    squares.reduce((total, square) => total + square, 0) / Math.max(fitted - amplitudes.length, 1);
  const [shift, gain, , ...drifts] = fit.adjustments;
  const driftOf: KRatioFit['driftOf'] = ({ standard }) => ({
    shift: shift + (drifts[standards.indexOf(standard)] ?? 0),
    gain,
  });
  return { kRatios, variances, residuals, residualStds, redChisq, driftOf };
}

/** The second derivative per eV², taken over a peak's σ so that it does not raise the noise. */
function curvatureOf(shape: Float64Array, { energies, step, resolution }: Channels): Float64Array {
  return shape.map((value, i) => {
    const sigma = sigmaAt(energies[i], resolution);
    const beside = valueAt(shape, i - sigma / step) + valueAt(shape, i + sigma / step);
    return (beside - 2 * value) / sigma ** 2;
  });
}
