import type { Raster } from '../../data/dataset.ts';
import { cubicSplines, splineRows, type SplineSurface } from '../../numerics/b-spline.ts';
import { emptySystem, solveSystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { robustSpread } from '../../numerics/statistics.ts';
import { clamp, range } from '../../numerics/vectors.ts';
import type { RowModel } from '../types.ts';
import { SHRINKAGE } from './linear-fit.ts';
import type { Picture } from './rasters.ts';

/** Each line is summed in this many pieces, along which the background is as good as straight. */
const PIECES = 48;

/** Weight of the spline's second differences, as a share of one cell's pixels: it only fills gaps. */
const STIFFNESS = 0.001;

/** In deviations. A pixel this far off has a quarter of the weight, by Geman and McClure's loss. */
const OUTLYING = 3;

export interface SurfaceModel {
  /** Intervals of the spline along the picture's longer side. */
  intervals: number;
  rows: RowModel;
  /** Refits, each with the lines' shrinkage estimated afresh and, if robust, outliers weighed down. */
  rounds: number;
  isRobust?: boolean;
}

export interface SurfaceFit {
  /** Of label k + 1. */
  heights: number[];
  spline: SplineSurface;
  lineOffsets: Float64Array;
  /** Each line's rise from its middle to its end. */
  lineSlopes: Float64Array;
  /** The picture less the background. */
  levelled: Picture;
  /** Robust deviation of the labelled pixels. */
  sigma: number;
  /** λ of the lines' offsets and of their slopes; infinite for a term that is not fitted. */
  shrinkage: number[];
}

/** One line's equations for its offset and slope: their weights, and their coupling to the rest. */
interface LineSums {
  line: number;
  labels: number[];
  /** Rows of offset, slope, splines along the line, then `labels`; the last column is the heights. */
  matrix: Float64Array;
}

/**
 * Fits a height for each label, a bicubic spline, and an offset and a slope for each line. The
 * lines' terms are random effects, shrunk as far as their own scatter says.
 */
export function fitSurface(
  picture: Picture,
  labels: Raster<Uint16Array>,
  count: number,
  { intervals, rows, rounds, isRobust = true }: SurfaceModel,
  from?: SurfaceFit,
): SurfaceFit {
  const { width, height } = picture;
  const [along, across] = [width, height].map((side) =>
    Math.max(1, Math.round((intervals * side) / Math.max(width, height))),
  );
  let fit = from;
  const start = (isFitted: boolean): number => (isFitted ? width / 10 : Infinity);
  let shrinkage = from?.shrinkage ?? [start(rows !== 'none'), start(rows === 'tilt')];
  for (let round = 0; ; round++) {
    const earlier = isRobust ? fit : undefined;
    const lines = range(height).flatMap((line) => sumLine(picture, labels, line, along, earlier));
    const system = emptySystem(count + (along + 3) * (across + 3));
    for (const sums of lines) addLine(system, sums, shrinkage, { count, along, across, height });
    addStiffness(system, count, along, across, (STIFFNESS * width * height) / (along * across));
    const solution = solveSystem(system);
    const heights = Array.from(solution.subarray(0, count));
    const spline = { along, across, coefficients: solution.subarray(count) };
    const pulls = lines.map((sums) => linePull(sums, heights, spline, height));
    const [lineOffsets, lineSlopes] = [new Float64Array(height), new Float64Array(height)];
    lines.forEach((sums, j) => {
      const [a, b, c] = lineInverse(sums, shrinkage);
      lineOffsets[sums.line] = a * pulls[j][0] + b * pulls[j][1];
      lineSlopes[sums.line] = b * pulls[j][0] + c * pulls[j][1];
    });
    const levelled = subtractSurface(picture, { spline, lineOffsets, lineSlopes });
    const sigma = spreadAbout(levelled.data, labels.data, heights);
    shrinkage = shrinkage.map((old, term) =>
      old === Infinity ? old : estimateShrinkage(lines, pulls, term, sigma),
    );
    fit = { heights, spline, lineOffsets, lineSlopes, levelled, sigma, shrinkage };
    if (round >= rounds) return fit;
  }
}

export function subtractSurface(
  { width, height, data }: Raster,
  surface: Pick<SurfaceFit, 'spline' | 'lineOffsets' | 'lineSlopes'>,
): Picture {
  const levelled = new Float32Array(data.length);
  const row = new Float64Array(width);
  const evaluate = splineRows(surface.spline, width, height);
  for (let y = 0, n = 0; y < height; y++) {
    evaluate(y, row);
    const slope = (2 * surface.lineSlopes[y]) / width;
    const offset = surface.lineOffsets[y] - (slope * (width - 1)) / 2;
    for (let x = 0; x < width; x++, n++) levelled[n] = data[n] - row[x] - offset - slope * x;
  }
  return { width, height, data: levelled };
}

function spreadAbout(values: Float32Array, labels: Uint16Array, heights: number[]): number {
  const sample: number[] = [];
  const stride = 2 * Math.floor(values.length / 8000) + 1;
  for (let n = 0; n < values.length; n += stride)
    if (labels[n]) sample.push(values[n] - heights[labels[n] - 1]);
  return Math.max(robustSpread(sample) || 0, 1e-6);
}

const sizeOf = ({ matrix }: LineSums): number => Math.floor(Math.sqrt(matrix.length));

function sumLine(
  { width, data }: Picture,
  { data: labels }: Raster<Uint16Array>,
  line: number,
  along: number,
  earlier?: SurfaceFit,
): LineSums[] {
  const start = line * width;
  const present: number[] = [];
  const pieces: number[] = [];
  const longest = Math.ceil(width / PIECES);
  const levelled = earlier?.levelled.data ?? data;
  const precision = earlier ? (OUTLYING * earlier.sigma) ** -2 : 0;
  for (let x = 0; x < width;) {
    const label = labels[start + x];
    if (label === 0) {
      x++;
      continue;
    }
    const level = earlier?.heights[label - 1] ?? 0;
    let [weight, place, total] = [0, 0, 0];
    for (const end = Math.min(width, x + longest); x < end && labels[start + x] === label; x++) {
      const miss = levelled[start + x] - level;
      if (Number.isNaN(miss)) continue;
      const share = 1 / (1 + miss * miss * precision);
      weight += share * share;
      place += share * share * x;
      total += share * share * data[start + x];
    }
    if (weight === 0) continue;
    let slot = present.lastIndexOf(label);
    if (slot < 0) slot = present.push(label) - 1;
    pieces.push(slot, weight, (place / weight + 0.5) / width, total / weight);
  }
  if (present.length === 0) return [];

  const size = 2 + along + 3 + present.length;
  const matrix = new Float64Array(size * (size + 1));
  const splines = new Float64Array(4);
  for (let p = 0; p < pieces.length; p += 4) {
    const first = cubicSplines(pieces[p + 2], along, splines);
    for (let i = 0; i < 4; i++) {
      COLUMNS[2 + i] = 2 + first + i;
      ROW[2 + i] = splines[i];
    }
    ROW[1] = 2 * pieces[p + 2] - 1;
    COLUMNS[6] = along + 5 + pieces[p];
    COLUMNS[7] = size;
    ROW[7] = pieces[p + 3];
    for (let i = 0; i < 7; i++) {
      const [at, factor] = [COLUMNS[i] * (size + 1), pieces[p + 1] * ROW[i]];
      for (let j = 0; j < 8; j++) matrix[at + COLUMNS[j]] += factor * ROW[j];
    }
  }
  return [{ line, labels: present, matrix }];
}

/** One piece's entries and their columns: offset, slope, four splines, label, and its height. */
const ROW = new Float64Array(8).fill(1);
const COLUMNS = Int32Array.from(range(8));

/** The entries a, b, c of the symmetric inverse for offset and slope. A term not fitted gives zeros. */
function lineInverse(sums: LineSums, [offset, slope]: number[]): [number, number, number] {
  const { matrix } = sums;
  const [p, q, r] = [matrix[0] + offset, matrix[1], matrix[sizeOf(sums) + 2] + slope];
  if (slope === Infinity) return [1 / p, 0, 0];
  const determinant = p * r - q * q;
  return [r / determinant, -q / determinant, p / determinant];
}

function addLine(
  { matrix: target, gradient }: LinearSystem,
  sums: LineSums,
  shrinkage: number[],
  { count, along, across, height }: Record<'count' | 'along' | 'across' | 'height', number>,
): void {
  const { matrix, labels, line } = sums;
  const size = sizeOf(sums);
  const stride = size + 1;
  const [a, b, c] = lineInverse(sums, shrinkage);
  const down = new Float64Array(4);
  const top = cubicSplines((line + 0.5) / height, across, down);
  // Each of the line's own unknowns is a weighted sum of unknowns of the whole picture.
  const [own, whole, factors]: number[][] = [[], [], []];
  labels.forEach((label, k) => {
    own.push(along + 5 + k);
    whole.push(label - 1);
    factors.push(1);
  });
  for (let j = 0; j < 4; j++) {
    for (let i = 0; i < along + 3; i++) {
      own.push(2 + i);
      whole.push(count + (top + j) * (along + 3) + i);
      factors.push(down[j]);
    }
  }
  const reduced = matrix.slice();
  for (let i = 2; i < size; i++) {
    const u = a * matrix[i] + b * matrix[stride + i];
    const v = b * matrix[i] + c * matrix[stride + i];
    for (let j = 2; j <= size; j++)
      reduced[i * stride + j] -= u * matrix[j] + v * matrix[stride + j];
  }
  for (let i = 0; i < own.length; i++) {
    const [row, at, factor] = [target[whole[i]], own[i] * stride, factors[i]];
    for (let j = 0; j < own.length; j++)
      row[whole[j]] += factor * factors[j] * reduced[at + own[j]];
    gradient[whole[i]] += factor * reduced[at + size];
  }
}

function addStiffness(
  { matrix }: LinearSystem,
  count: number,
  along: number,
  across: number,
  weight: number,
): void {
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

/** The line's residuals, summed against its offset and against its slope. */
function linePull(
  sums: LineSums,
  heights: number[],
  spline: SplineSurface,
  lines: number,
): number[] {
  const { along, across, coefficients } = spline;
  const size = sizeOf(sums);
  const down = new Float64Array(4);
  const top = cubicSplines((sums.line + 0.5) / lines, across, down);
  return [0, size + 1].map((at) => {
    let pull = sums.matrix[at + size];
    for (let i = 0; i < along + 3; i++)
      for (let j = 0; j < 4; j++)
        pull -= sums.matrix[at + 2 + i] * down[j] * coefficients[(top + j) * (along + 3) + i];
    sums.labels.forEach(
      (label, k) => (pull -= sums.matrix[at + along + 5 + k] * heights[label - 1]),
    );
    return pull;
  });
}

/** λ = σ² / s², with s² the variance of the lines' term beyond what the noise explains. */
function estimateShrinkage(
  lines: LineSums[],
  pulls: number[][],
  term: number,
  sigma: number,
): number {
  let [excess, total] = [0, 0];
  lines.forEach((sums, j) => {
    const weight = sums.matrix[term * (sizeOf(sums) + 2)];
    if (weight > 0) excess += pulls[j][term] ** 2 / weight - sigma ** 2;
    total += weight;
  });
  return excess > 0
    ? clamp((sigma ** 2 * total) / excess, SHRINKAGE.free, SHRINKAGE.none)
    : SHRINKAGE.none;
}
