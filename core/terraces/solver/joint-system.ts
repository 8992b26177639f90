import { addRow, copySystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { sum } from '../../numerics/statistics.ts';
import { dot } from '../../numerics/vectors.ts';
import type { Evaluated } from './pass.ts';
import type { OffsetSums, Sums } from './sums.ts';
import { addPrior } from './prior.ts';
import { layoutOf, maxTau, MIN_TAU, type State } from './state.ts';

/**
 * Line offsets could also stand for the constant and for all that varies only across the lines.
 * Damping their steps a little leaves those to the polynomial, and does not move the optimum.
 */
const OFFSET_DAMPING = 1e-7;

export function offsetWeight({ weight }: OffsetSums): number {
  return weight * (1 + OFFSET_DAMPING);
}

/** The data's system, with the line offsets eliminated (their Schur complement). */
export function dataSystem(sums: Sums): LinearSystem {
  const system = copySystem(sums.system);
  for (const line of sums.offsets) {
    addRow(system, line.border, -1 / offsetWeight(line), -line.gradient / offsetWeight(line));
  }
  return system;
}

export function jointSystem({ state, sums }: Evaluated): LinearSystem {
  const system = dataSystem(sums);
  addPrior(system, state, sums.pixels);
  return system;
}

/** The best change of the line offsets, given the change of everything else. */
export function offsetStep({ state, sums }: Evaluated, joint: Float64Array): Float64Array {
  const step = new Float64Array(state.lineOffsets.length);
  for (const line of sums.offsets)
    step[line.line] = (line.gradient - dot(line.border, joint)) / offsetWeight(line);
  return step;
}

/** A terrace with less than a pixel's worth of responsibility stays where it is. */
export function isEmpty(sums: Sums, k: number): boolean {
  return sums.moments[k].count < 1;
}

export interface LogTauLimits {
  index: number;
  down: number;
  up: number;
}

/** How far each ln τ may move. */
export function logTauLimits(state: State, pixels: number): LogTauLimits[] {
  return state.decay.map(({ tau }, j) => ({
    index: layoutOf(state).logTau + j,
    down: Math.min(0, Math.log(MIN_TAU / tau)),
    up: Math.max(0, Math.log(maxTau(pixels) / tau)),
  }));
}

/** Far from the optimum the true curvature can be 0 or negative. At it, Cauchy data give 2. */
const MAX_CURVATURE_RATIO = 10;

/** How many times stiffer the weighted system is than the likelihood. */
export function curvatureRatio({ state, sums }: Pick<Evaluated, 'state' | 'sums'>): number {
  const total = (key: 'weight' | 'curvature'): number =>
    sum(sums.moments.map((moments, k) => moments[key] / state.terraces[k].scale ** 2));
  return total('weight') / Math.max(total('curvature'), total('weight') / MAX_CURVATURE_RATIO);
}
