import type { Raster } from '../../../data/dataset.ts';
import { splineRows, type SplineSurface } from '../../../numerics/b-spline.ts';
import { solveSystem } from '../../../numerics/linear-system.ts';
import { robustSpread } from '../../../numerics/statistics.ts';
import { clamp } from '../../../numerics/vectors.ts';
import type { RowModel } from '../../types.ts';
import { SHRINKAGE } from '../linear-fit.ts';
import type { Picture } from '../rasters.ts';
import { lineInverse, linePull, surfaceSystem } from './equations.ts';
import { sumLines, type LineSums } from './line-sums.ts';

/** In deviations. A pixel this far off has a quarter of the weight, by Geman and McClure's loss. */
const OUTLYING = 3;

export interface SurfaceModel {
  /** Intervals of the spline along the picture's longer side. */
  intervals: number;
  rows: RowModel;
  /** Refits, each with the lines' shrinkage estimated afresh and, if robust, outliers weighed down. */
  rounds: number;
  isRobust?: boolean;
  /** Points in a whole line, if the picture holds only some of them. */
  points?: number;
}

export interface SurfaceFit {
  /** Of label k + 1. */
  heights: number[];
  intervals: number;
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

/**
 * Fits a height for each label, a bicubic spline, and an offset and a slope for each line. The
 * lines' terms are random effects, shrunk as far as their own scatter says.
 */
export function fitSurface(
  picture: Picture,
  labels: Raster<Uint16Array>,
  count: number,
  { intervals, rows, rounds, isRobust = true, points = picture.width }: SurfaceModel,
  from?: SurfaceFit,
): SurfaceFit {
  const { width, height } = picture;
  const [along, across] = [points, height].map((side) =>
    Math.max(1, Math.round((intervals * side) / Math.max(points, height))),
  );
  let fit = from;
  const start = (isFitted: boolean): number => (isFitted ? width / 10 : Infinity);
  let shrinkage = from?.shrinkage ?? [start(rows !== 'none'), start(rows === 'tilt')];
  const layout = { count, along, across, width, height };
  const levelled = { width, height, data: new Float32Array(picture.data.length) };
  let lines: LineSums[] = [];
  for (let round = 0; ; round++) {
    const weighing =
      fit && isRobust
        ? {
            levelled: fit.levelled.data,
            heights: fit.heights,
            precision: (OUTLYING * fit.sigma) ** -2,
          }
        : { levelled: picture.data, heights: [], precision: 0 };
    if (isRobust || round === 0) lines = sumLines(picture, labels, along, weighing);
    const solution = solveSystem(surfaceSystem(lines, shrinkage, layout));
    const heights = Array.from(solution.subarray(0, count));
    const spline = { along, across, coefficients: solution.subarray(count) };
    const pulls = lines.map((sums) => linePull(sums, solution, layout));
    const [lineOffsets, lineSlopes] = [new Float64Array(height), new Float64Array(height)];
    lines.forEach((sums, j) => {
      const [a, b, c] = lineInverse(sums, shrinkage);
      lineOffsets[sums.line] = a * pulls[j][0] + b * pulls[j][1];
      lineSlopes[sums.line] = b * pulls[j][0] + c * pulls[j][1];
    });
    subtractSurface(picture, { spline, lineOffsets, lineSlopes }, levelled.data);
    const sigma = spreadAbout(levelled.data, labels.data, heights);
    shrinkage = shrinkage.map((old, term) =>
      old === Infinity ? old : estimateShrinkage(lines, pulls, term, sigma),
    );
    fit = { heights, intervals, spline, lineOffsets, lineSlopes, levelled, sigma, shrinkage };
    if (round >= rounds) return fit;
  }
}

function subtractSurface(
  { width, height, data }: Picture,
  surface: Pick<SurfaceFit, 'spline' | 'lineOffsets' | 'lineSlopes'>,
  levelled: Float32Array,
): void {
  const row = new Float64Array(width);
  const evaluate = splineRows(surface.spline, width, height);
  for (let y = 0, n = 0; y < height; y++) {
    evaluate(y, row);
    const slope = (2 * surface.lineSlopes[y]) / width;
    const offset = surface.lineOffsets[y] - (slope * (width - 1)) / 2;
    for (let x = 0; x < width; x++, n++) levelled[n] = data[n] - row[x] - offset - slope * x;
  }
}

function spreadAbout(values: Float32Array, labels: Uint16Array, heights: number[]): number {
  const sample: number[] = [];
  const stride = 2 * Math.floor(values.length / 5000) + 1;
  for (let n = 0; n < values.length; n += stride)
    if (labels[n]) sample.push(values[n] - heights[labels[n] - 1]);
  return Math.max(robustSpread(sample) || 0, 1e-6);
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
    const weight = sums.matrix[term * (sums.size + 2)];
    if (weight > 0) excess += pulls[j][term] ** 2 / weight - sigma ** 2;
    total += weight;
  });
  return excess > 0
    ? clamp((sigma ** 2 * total) / excess, SHRINKAGE.free, SHRINKAGE.none)
    : SHRINKAGE.none;
}
