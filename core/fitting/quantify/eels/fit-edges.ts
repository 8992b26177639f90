import { fitLine } from '../../../numerics/line-fit.ts';
import { mean, sum } from '../../../numerics/statistics.ts';
import { addScaled, clamp, dot } from '../../../numerics/vectors.ts';
import type { Bins } from './bins.ts';
import { convolve } from './plural.ts';
import { Ridge, type Tie } from './ridge.ts';
import { bendsOf, knotsOf, nearEdgeRuns, type ElementShape } from './terms.ts';

/** The share by which a detector's gain varies between channels. It limits the weight of high counts. */
const GAIN_RIPPLE = 0.002;
/** Standard deviation of the error in the exponent with which a computed edge falls. */
const TILT = 0.2;
const PASSES = 5;

/** Factors on how far the fine structure and the background are expected to stray. */
export interface Freedom {
  swing: number;
  bend: number;
}

/** For asking whether an edge is there at all: fine structure gets the benefit of the doubt. */
export const LENIENT: Freedom = { swing: 3, bend: 1 };

/** Everything by element is in the order of the shapes, and every curve is by bin. */
export interface EdgeFit {
  /** Counts per channel for each barn/eV, which is proportional to the atoms per area. */
  amounts: number[];
  /** From the noise, the background and the fine structure together. */
  variances: number[];
  /** The same, if the element were absent; lenient, since a neighbour's swings can pass for it. */
  blankVariances: () => number[];
  filters: Float64Array[];
  background: Float64Array;
  elements: Float64Array[];
  model: Float64Array;
  redChisq: number;
  /** −2 ln of the chance of the data, but for a constant. */
  surprise: number;
}

/** Of the counts before the first edge. */
function firstPowerLaw({ energy, counts, variance }: Bins, onset: number): Float64Array {
  const used = [...energy.keys()].filter(
    (i) => counts[i] > 0 && variance[i] < Infinity && (i < 8 || energy[i] < onset - 5),
  );
  const x = used.map((i) => Math.log(energy[i]));
  const y = used.map((i) => Math.log(counts[i]));
  if (used.length < 3) return energy.map((value) => (value / energy[0]) ** -3);
  const slope = clamp(fitLine(x, y).slope, -6, -1);
  const [centre, level] = [mean(x), mean(y)];
  return energy.map((value) => Math.exp(level + slope * (Math.log(value) - centre)));
}

/**
 * counts = power law × (1 + bends) + kernel ⊗ (Σ amount × cross-section + fine structure).
 * The bends and the fine structure are held only as tightly as they are known, so each amount comes
 * from where its edge can be trusted, and its variance says what they leave open.
 */
export function fitEdges(
  bins: Bins,
  shapes: ElementShape[],
  kernel: Float64Array,
  freedom: Freedom = { swing: 1, bend: 1 },
): EdgeFit {
  const { energy, counts, variance } = bins;
  const logEnergy = energy.map(Math.log);
  const centred = logEnergy.map((x) => x - logEnergy[logEnergy.length >> 1]);
  const smooth = [centred.map(() => 1), centred, ...bendsOf(logEnergy)];
  const knots = knotsOf(shapes, bins);
  const tilts = shapes.map(({ crossSection, main }) =>
    crossSection.map((value, i) => value * Math.log(energy[i] / (main.onset + 50))),
  );
  const unscattered = [
    ...shapes.map(({ crossSection }) => crossSection),
    ...tilts,
    ...knots.map(({ values }) => values),
  ];
  const [firstKnot, firstSmooth] = [2 * shapes.length, unscattered.length];
  const weights = variance.map((value, i) => 1 / (value + (GAIN_RIPPLE * counts[i]) ** 2));
  let powerLaw = firstPowerLaw(bins, Math.min(...shapes.map(({ main }) => main.onset)));
  const times = (share: Float64Array): Float64Array => share.map((value, i) => value * powerLaw[i]);
  const ridge = new Ridge(
    [...unscattered.map((values) => convolve(values, kernel)), ...smooth.map(times)],
    weights,
  );

  let coefficients: Float64Array = new Float64Array(firstSmooth + smooth.length);
  // To begin with, any edge may be as tall as all the counts at its onset.
  let sizes = shapes.map(({ swing }) => {
    const top = swing.indexOf(Math.max(...swing));
    return Math.max(Math.abs(counts[top]), powerLaw[top]) / swing[top];
  });
  const spreadsFor = (scales: number[], looseness = freedom.swing): number[] => [
    ...shapes.map(() => Infinity),
    ...scales.map((scale) => TILT * scale),
    ...knots.map(({ bin, isNearEdge }, k) => {
      const expected = Math.hypot(...shapes.map(({ swing }, n) => scales[n] * swing[bin]));
      // A white line is many times its edge's height, and is given the room that it takes.
      return isNearEdge && expected > 0
        ? Math.hypot(expected, coefficients[firstKnot + k])
        : expected * looseness;
    }),
    ...smooth.map((_, k) => (k < 2 ? Infinity : freedom.bend)),
  ];
  const excessOf = ({ columns, factors }: Omit<Tie, 'spread'>): number =>
    sum(columns.map((j, a) => factors[a] * coefficients[j]));
  // The sum rule. It gives way where an ion has far more holes than its atom, as Cu²⁺ has.
  const tiesFor = (scales: number[]): Tie[] =>
    nearEdgeRuns(knots).flatMap((run) => {
      const columns = run.map((k) => firstKnot + k);
      const factors = run.map((k) => sum(knots[k].values));
      const slacks = shapes.map(
        ({ slack }, n) => scales[n] * sum(run.map((k, a) => factors[a] * slack[knots[k].bin])),
      );
      const spread = Math.hypot(...slacks, excessOf({ columns, factors }));
      return slacks.some(Boolean) ? [{ columns, factors, spread }] : [];
    });
  let spreads: number[] = [];
  let ties: Tie[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    if (pass > 0) {
      const [level, slope] = coefficients.subarray(firstSmooth);
      const change = level > 0 ? clamp(slope / level, -1, 1) : 0;
      powerLaw = powerLaw.map(
        (value, i) => value * clamp(level, 0.3, 3) * Math.exp(change * centred[i]),
      );
      smooth.forEach((share, k) => ridge.setColumn(firstSmooth + k, times(share)));
      sizes = shapes.map((_, n) => Math.sqrt(coefficients[n] ** 2 + ridge.variance(n)));
    }
    spreads = spreadsFor(sizes);
    ties = tiesFor(sizes);
    ridge.setSpreads(spreads, ties);
    coefficients = ridge.solve(counts);
  }

  const model = ridge.curve(coefficients);
  const residuals = counts.map((value, i) => (value - model[i]) * Math.sqrt(weights[i]));
  const chisq = dot(residuals, residuals);
  const priors = spreads.map((spread, j) =>
    spread > 0 && spread < Infinity ? (coefficients[j] / spread) ** 2 + 2 * Math.log(spread) : 0,
  );
  for (const tie of ties) {
    const untied = Math.hypot(...tie.columns.map((j, a) => tie.factors[a] * spreads[j]));
    priors.push((excessOf(tie) / tie.spread) ** 2 - Math.log1p((untied / tie.spread) ** 2));
  }
  const taken = knots.filter(({ isNearEdge }) => isNearEdge).length + shapes.length + 2;
  const elements = shapes.map((shape, n) => {
    const own = shape.crossSection.map((value) => value * coefficients[n]);
    addScaled(own, coefficients[shapes.length + n], tilts[n]);
    knots.forEach(({ bin, values }, k) => {
      const claims = shapes.map(({ swing }, m) => (sizes[m] * swing[bin]) ** 2);
      addScaled(own, (coefficients[firstKnot + k] * claims[n]) / sum(claims) || 0, values);
    });
    return convolve(own, kernel);
  });
  return {
    amounts: shapes.map((_, n) => coefficients[n]),
    variances: shapes.map((_, n) => ridge.variance(n)),
    filters: shapes.map((_, n) => ridge.filter(n)),
    background: ridge.curve(coefficients, firstSmooth),
    elements,
    model,
    redChisq: chisq / Math.max(1, weights.filter(Boolean).length - taken),
    surprise: chisq + sum(priors) + ridge.logDeterminant(),
    blankVariances: () =>
      shapes.map((_, n) => {
        const without = sizes.with(n, 0);
        ridge.setSpreads(spreadsFor(without, LENIENT.swing), tiesFor(without));
        return ridge.variance(n);
      }),
  };
}
