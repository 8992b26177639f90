import type { LinearSystem } from '../../numerics/linear-system.ts';
import { zeroRows } from '../../numerics/vectors.ts';

interface Bounds {
  size: number;
  lower: Float64Array;
  upper: Float64Array;
  positive: Uint8Array;
}

/** A pivot this small, relative to its diagonal entry, is a few roundings of a double. */
const MIN_RELATIVE_PIVOT = 1e-15;

/** A width may shrink to this share of itself in one step, so that it never reaches 0. */
const MIN_WIDTH_RATIO = 0.2;

/** Solves damped normal equations within bounds, over and over, without allocating. */
export class BoundedStep {
  readonly step: Float64Array;
  /** The least share of any moving unknown's curvature that the others could not stand in for. */
  independence = 1;
  private readonly factor: Float64Array[];
  private readonly held: Uint8Array;
  private readonly forward: Float64Array;

  constructor(private readonly bounds: Bounds) {
    [this.step, this.forward] = zeroRows(2, bounds.size);
    this.factor = zeroRows(bounds.size, bounds.size);
    this.held = new Uint8Array(bounds.size);
  }

  /**
   * (H + damping · diag(scales)) step = g. An unknown that would cross a bound stops there, and
   * the others are solved for again. Returns the decrease that the quadratic model predicts.
   */
  solve(
    system: LinearSystem,
    at: Float64Array,
    damping: number,
    scales: Float64Array,
    withinBounds = true,
  ): number {
    const { step, held } = this;
    const { size, lower, upper, positive } = this.bounds;
    const { matrix, gradient } = system;
    for (let j = 0; j < size; j++) {
      held[j] =
        (at[j] <= lower[j] && gradient[j] <= 0) || (at[j] >= upper[j] && gradient[j] >= 0) ? 1 : 0;
      step[j] = 0;
    }
    for (let crossed = true; crossed;) {
      this.solveFree(system, damping, scales);
      let first = -1;
      let room = 1;
      let stop = 0;
      for (let j = 0; j < size && withinBounds; j++) {
        const limit =
          step[j] > 0
            ? upper[j] - at[j]
            : positive[j]
              ? (MIN_WIDTH_RATIO - 1) * at[j]
              : lower[j] - at[j];
        if (held[j] || step[j] === 0 || !(limit / step[j] < room)) continue;
        first = j;
        room = limit / step[j];
        stop = limit;
      }
      crossed = first >= 0;
      if (crossed) {
        held[first] = 1;
        step[first] = stop;
      }
    }
    let decrease = 0;
    for (let j = 0; j < size; j++) {
      let curved = 0;
      for (let k = 0; k < size; k++) curved += matrix[j][k] * step[k];
      decrease += step[j] * (gradient[j] - curved / 2);
    }
    return decrease;
  }

  /** at + step, exactly on a bound where rounding would leave it a hair off. */
  move(at: Float64Array, target: Float64Array): void {
    const { size, lower, upper } = this.bounds;
    for (let j = 0; j < size; j++) {
      const step = this.step[j];
      target[j] =
        step <= lower[j] - at[j] ? lower[j] : step >= upper[j] - at[j] ? upper[j] : at[j] + step;
    }
  }

  /** Cholesky over the unknowns that are not held; a dependent one does not move. */
  private solveFree(
    { matrix, gradient }: LinearSystem,
    damping: number,
    scales: Float64Array,
  ): void {
    const { step, held, factor, forward } = this;
    const size = step.length;
    this.independence = 1;
    for (let j = 0; j < size; j++) {
      const row = factor[j];
      row[j] = 0;
      forward[j] = 0;
      if (held[j]) continue;
      const diagonal = matrix[j][j] + damping * scales[j];
      let pivot = diagonal;
      let pull = gradient[j];
      for (let k = 0; k < size; k++) if (held[k]) pull -= matrix[j][k] * step[k];
      for (let k = 0; k < j; k++) {
        const other = factor[k];
        let entry = 0;
        if (other[k] > 0) {
          entry = matrix[j][k];
          for (let l = 0; l < k; l++) entry -= row[l] * other[l];
          entry /= other[k];
        }
        row[k] = entry;
        pivot -= entry * entry;
        pull -= entry * forward[k];
      }
      if (diagonal > 0) this.independence = Math.min(this.independence, pivot / diagonal);
      if (pivot > MIN_RELATIVE_PIVOT * diagonal) {
        row[j] = Math.sqrt(pivot);
        forward[j] = pull / row[j];
      }
    }
    for (let j = size - 1; j >= 0; j--) {
      if (held[j]) continue;
      let rest = forward[j];
      for (let k = j + 1; k < size; k++) if (!held[k]) rest -= factor[k][j] * step[k];
      step[j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
    }
  }
}
