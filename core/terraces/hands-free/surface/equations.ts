import { cubicSplines, type SplineSurface } from '../../../numerics/b-spline.ts';
import { emptySystem, type LinearSystem } from '../../../numerics/linear-system.ts';
import type { LineSums } from './line-sums.ts';

/** Weight of the spline's second differences, as a share of one cell's pixels: it only fills gaps. */
const STIFFNESS = 0.001;

/** With fewer cells the weight falls fast, or the spline could not follow a plain bow. */
const FULL_CELLS = 36;

/** The unknowns of the whole picture: `count` heights, then the spline's coefficients. */
export interface Layout extends Pick<SplineSurface, 'along' | 'across'> {
  count: number;
  width: number;
  height: number;
}

/** The entries a, b, c of the symmetric inverse for offset and slope. A term not fitted gives zeros. */
export function lineInverse({ matrix, size }: LineSums, shrinkage: number[]): number[] {
  const p = matrix[0] + shrinkage[0];
  if (shrinkage[1] === Infinity) return [1 / p, 0, 0];
  const [q, r] = [matrix[1], matrix[size + 2] + shrinkage[1]];
  const determinant = p * r - q * q;
  return [r / determinant, -q / determinant, p / determinant];
}

/** The equations for heights and spline, with each line's offset and slope eliminated. */
export function surfaceSystem(
  lines: LineSums[],
  shrinkage: number[],
  layout: Layout,
): LinearSystem {
  const { count, along, across } = layout;
  const system = emptySystem(count + (along + 3) * (across + 3));
  for (const sums of lines) addLine(system, sums, lineInverse(sums, shrinkage), layout);
  const { matrix } = system;
  // Only the blocks on and above the diagonal were summed.
  for (let i = count; i < matrix.length; i++)
    for (let j = 0; j < i; j++) matrix[i][j] = matrix[j][i];
  addStiffness(system, layout);
  return system;
}

const DOWN = new Float64Array(4);
let scratch = new Float64Array(64);

function addLine(
  { matrix: target, gradient }: LinearSystem,
  { matrix, labels, line, size }: LineSums,
  [a, b, c]: number[],
  { count, along, across, height }: Layout,
): void {
  const stride = size + 1;
  const columns = along + 3;
  const corner = count + columns * cubicSplines((line + 0.5) / height, across, DOWN);
  if (scratch.length < stride) scratch = new Float64Array(2 * stride);
  const reduced = scratch;
  for (let i = 2; i < size; i++) {
    const u = a * matrix[i] + b * matrix[stride + i];
    const v = b * matrix[i] + c * matrix[stride + i];
    for (let j = 2; j <= size; j++)
      reduced[j] = matrix[i * stride + j] - u * matrix[j] - v * matrix[stride + j];
    // A label is one unknown of the picture, and a spline along the line a weighted sum of four.
    const isLabel = i >= columns + 2;
    for (let p = 0; p < (isLabel ? 1 : 4); p++) {
      const whole = isLabel ? labels[i - columns - 2] - 1 : corner + p * columns + i - 2;
      const row = target[whole];
      const factor = isLabel ? 1 : DOWN[p];
      gradient[whole] += factor * reduced[size];
      for (let q = p; q < 4; q++) {
        const at = corner + q * columns;
        const product = factor * DOWN[q];
        for (let j = 0; j < columns; j++) row[at + j] += product * reduced[2 + j];
      }
      if (isLabel)
        for (let k = 0; k < labels.length; k++) row[labels[k] - 1] += reduced[columns + 2 + k];
    }
  }
}

function addStiffness(
  { matrix }: LinearSystem,
  { count, along, across, width, height }: Layout,
): void {
  const cells = along * across;
  const weight = ((STIFFNESS * width * height) / cells) * Math.min(1, cells / FULL_CELLS) ** 2;
  const columns = along + 3;
  const penalise = (at: number, shifts: number[], factors: number[]): void =>
    shifts.forEach((i, p) =>
      shifts.forEach((j, q) => (matrix[at + i][at + j] += weight * factors[p] * factors[q])),
    );
  for (let j = 0; j < across + 3; j++) {
    for (let i = 0; i < columns; i++) {
      const at = count + j * columns + i;
      if (i + 2 < columns) penalise(at, [0, 1, 2], [1, -2, 1]);
      if (j < across + 1) penalise(at, [0, columns, 2 * columns], [1, -2, 1]);
      // The heights carry the constant.
      penalise(at, [0], [1e-3]);
    }
  }
}

/** The line's residuals under a solution, summed against its offset and against its slope. */
export function linePull(
  { matrix, size, line, labels }: LineSums,
  solution: Float64Array,
  { count, along, across, height }: Layout,
): number[] {
  const columns = along + 3;
  const corner = count + columns * cubicSplines((line + 0.5) / height, across, DOWN);
  const pulls = [matrix[size], matrix[2 * size + 1]];
  for (let i = 2; i < size; i++) {
    let value = 0;
    if (i >= columns + 2) value = solution[labels[i - columns - 2] - 1];
    else for (let p = 0; p < 4; p++) value += DOWN[p] * solution[corner + p * columns + i - 2];
    pulls[0] -= matrix[i] * value;
    pulls[1] -= matrix[size + 1 + i] * value;
  }
  return pulls;
}
