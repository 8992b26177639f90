import { InputError } from '../../data/errors.ts';
import { sum } from '../../numerics/statistics.ts';
import { elementOf } from '../elements.ts';
import type { Answer, PerElement } from './types.ts';

/** An element counts as found from this many standard deviations of a blank, as is usual. */
const DETECTION_STDS = 3;

interface Weights {
  /** On any common scale, if they are to be normalised. */
  weights: PerElement;
  /** In the order of the weights. */
  countingCovariance: number[][];
  /** Independent errors of the model, as fractions of each weight. */
  relativeErrors: PerElement;
  signals: PerElement<string>;
  /** The standard deviation of each weight if the element were absent. By default that of counting. */
  blankStds?: PerElement;
  normalise: boolean;
}

/** Weight and atomic fractions, with the errors carried through the normalisation. A negative weight counts as 0. */
export function sharesOf(given: Weights): Pick<Answer, 'composition' | 'total'> {
  const { countingCovariance: counting, relativeErrors, signals, blankStds, normalise } = given;
  const symbols = Object.keys(given.weights);
  const weights = symbols.map((symbol) => Math.max(0, given.weights[symbol]));
  const total = sum(weights);
  if (!(total > 0)) throw new InputError(`the spectrum shows none of ${symbols.join(', ')}`);
  const blanks = symbols.map((symbol, k) => blankStds?.[symbol] ?? Math.sqrt(counting[k][k]));
  // What blurs a blank blurs a peak too, so no error is below it.
  const model = symbols.map(
    (symbol, k) =>
      (relativeErrors[symbol] * weights[k]) ** 2 + Math.max(0, blanks[k] ** 2 - counting[k][k]),
  );

  /** The fraction f = a w / Σ a w of element k, whose slope against weight j is a_j (δ_jk − f) / Σ a w. */
  function fractionOf(k: number, factors: number[], normalised: boolean): number[] {
    const whole = normalised ? sum(weights.map((weight, j) => weight * factors[j])) : 1;
    const fraction = (weights[k] * factors[k]) / whole;
    const slopes = factors.map(
      (factor, j) => (factor * (Number(j === k) - (normalised ? fraction : 0))) / whole,
    );
    const noise = Math.max(
      0,
      sum(slopes.flatMap((a, i) => slopes.map((b, j) => a * b * counting[i][j]))),
    );
    return [
      fraction,
      Math.sqrt(noise + sum(slopes.map((slope, j) => slope ** 2 * model[j]))),
      Math.sqrt(noise),
    ];
  }

  const composition = symbols.map((symbol, k) => {
    const [weightFraction, weightStd, weightCountingStd] = fractionOf(
      k,
      symbols.map(() => 1),
      normalise,
    );
    const [atomicFraction, atomicStd, atomicCountingStd] = fractionOf(
      k,
      symbols.map((each) => 1 / elementOf(each).mass),
      true,
    );
    const limit = DETECTION_STDS * blanks[k];
    const share = {
      weightFraction,
      weightStd,
      weightCountingStd,
      atomicFraction,
      atomicStd,
      atomicCountingStd,
    };
    return [
      symbol,
      {
        ...share,
        signal: signals[symbol],
        detected: weights[k] > limit,
        detectionLimit: normalise ? limit / total : limit,
      },
    ];
  });
  return { composition: Object.fromEntries(composition), total: normalise ? 1 : total };
}
