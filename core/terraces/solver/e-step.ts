import { zeroRows } from '../../numerics/vectors.ts';
import type { Terrace } from '../types.ts';
import { logFalloff, logPeak } from './density.ts';

/** A density this far below a pixel's largest, in ln, is lost in rounding when they are added. */
const MIN_EXPONENT = -50;

/** Responsibilities of the terraces for one line of levelled heights. */
export class EStep {
  /** By terrace, then by point; 0 where the height is NaN. */
  readonly responsibilities: Float64Array[];
  private readonly logHeights: number[];
  private readonly total: Float64Array;
  private readonly shift: Float64Array;

  constructor(
    private readonly terraces: readonly Terrace[],
    points: number,
  ) {
    this.responsibilities = zeroRows(terraces.length, points);
    this.logHeights = terraces.map((terrace) => Math.log(terrace.weight) + logPeak(terrace));
    this.total = new Float64Array(points);
    this.shift = new Float64Array(points);
  }

  /** Returns Σ ln Σ π p over the line. */
  run(heights: Float64Array): number {
    this.total.fill(0);
    if (this.terraces.every(({ df }) => df === 1)) this.cauchyDensities(heights);
    else this.shiftedDensities(heights);
    return this.normalise();
  }

  /** Cauchy tails cannot underflow, so they need neither logarithm nor exponential. */
  private cauchyDensities(heights: Float64Array): void {
    const { total } = this;
    for (let k = 0; k < this.terraces.length; k++) {
      const { loc, scale, weight } = this.terraces[k];
      const density = this.responsibilities[k];
      const numerator = (weight * scale) / Math.PI;
      const variance = scale * scale;
      for (let i = 0; i < heights.length; i++) {
        const error = heights[i] - loc;
        density[i] = numerator / (variance + error * error);
        total[i] += density[i];
      }
    }
  }

  /** Densities relative to each pixel's largest, whose logarithm is kept in `shift`. */
  private shiftedDensities(heights: Float64Array): void {
    const { total, shift } = this;
    shift.fill(-Infinity);
    this.terraces.forEach((terrace, k) => {
      const logDensity = this.responsibilities[k];
      for (let i = 0; i < heights.length; i++) {
        logDensity[i] = this.logHeights[k] - logFalloff(terrace, heights[i]);
        shift[i] = Math.max(shift[i], logDensity[i]);
      }
    });
    for (const density of this.responsibilities) {
      for (let i = 0; i < heights.length; i++) {
        const exponent = density[i] - shift[i];
        density[i] = exponent < MIN_EXPONENT ? 0 : Math.exp(exponent);
        total[i] += density[i];
      }
    }
  }

  private normalise(): number {
    const { total, shift, responsibilities } = this;
    let logLikelihood = 0;
    let product = 1;
    for (let i = 0; i < total.length; i++) {
      if (Number.isNaN(total[i])) {
        for (const density of responsibilities) density[i] = 0;
        total[i] = 0;
        continue;
      }
      // One logarithm serves for as many densities as a double can hold multiplied.
      product *= total[i];
      if (product > 1e150 || product < 1e-150) {
        logLikelihood += Math.log(product);
        product = 1;
      }
      logLikelihood += shift[i];
      total[i] = 1 / total[i];
    }
    for (const density of responsibilities) {
      for (let i = 0; i < total.length; i++) density[i] *= total[i];
    }
    return logLikelihood + Math.log(product);
  }
}
