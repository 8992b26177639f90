import { emptySystem, type LinearSystem } from '../../numerics/linear-system.ts';
import type { ScanKernel } from './scan-kernel.ts';
import { layoutOf, type State } from './state.ts';

/** Sums over pixels, with r the responsibility, d = (error / σ)² and u = (ν + 1) / (ν + d). */
export interface Moments {
  /** Σ r */
  count: number;
  /** Σ r u */
  weight: number;
  /** Σ r u d */
  square: number;
  /** Σ r ln(1 + d/ν), where the pass needed it. */
  logSpread: number;
  /** Σ r u (ν − d) / (ν + d): the true curvature, which the weights overstate. */
  curvature: number;
}

/** What one scan line contributes to the equation of its own offset. */
export interface OffsetSums {
  line: number;
  weight: number;
  gradient: number;
  /** Coupling to the joint unknowns. */
  border: Float64Array;
}

export interface Sums {
  /** With labels or frozen responsibilities, the expected complete log-likelihood. */
  logLikelihood: number;
  pixels: number;
  /** The reweighted least-squares system. */
  system: LinearSystem;
  moments: Moments[];
  offsets: OffsetSums[];
}

export function readMoments(kernel: ScanKernel, { terraces }: State): Moments[] {
  const values = kernel.doubles(kernel.code.moments);
  return terraces.map((_, k) => {
    const at = 5 * k;
    return {
      count: values[at],
      weight: values[at + 1],
      square: values[at + 2],
      logSpread: values[at + 3],
      curvature: values[at + 4],
    };
  });
}

/** The kernel fills the lower triangle, and knows nothing of the prior's unknowns, which come last. */
export function readSystem(kernel: ScanKernel, state: State): LinearSystem {
  const { prior: known, size } = layoutOf(state);
  const system = emptySystem(size);
  const lower = kernel.doubles(kernel.code.matrix);
  const { matrix } = system;
  for (let i = 0; i < known; i++)
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = lower[i * known + j];
  system.gradient.set(kernel.doubles(kernel.code.gradient, known));
  return system;
}

/** Appends those of the chunk's lines that have data. */
export function readOffsets(
  kernel: ScanKernel,
  state: State,
  first: number,
  lines: number,
  offsets: OffsetSums[],
): void {
  const { prior: known, size } = layoutOf(state);
  const values = kernel.doubles(kernel.code.offsetSums);
  const borders = new Float64Array(lines * size);
  for (let line = 0; line < lines; line++) {
    const at = line * (known + 2);
    if (!(values[at] > 0)) continue;
    for (let j = 0; j < known; j++) borders[line * size + j] = values[at + 2 + j];
    offsets.push({
      line: first + line,
      weight: values[at],
      gradient: values[at + 1],
      border: borders.subarray(line * size, (line + 1) * size),
    });
  }
}
