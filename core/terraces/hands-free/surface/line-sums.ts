import type { Raster } from '../../../data/dataset.ts';
import { cubicSplines, cubicSplineSlopes } from '../../../numerics/b-spline.ts';
import type { Picture } from '../rasters.ts';

/** A line is summed in pieces along which the background is as good as straight: this many to an interval. */
const PIECES = { perInterval: 3, least: 12 };

/** One line's normal equations. */
export interface LineSums {
  line: number;
  labels: number[];
  /** The number of unknowns: offset, slope, the splines along the line, then `labels`. */
  size: number;
  /** `size` rows, each with the right-hand side in a last column. */
  matrix: Float64Array;
}

/** Pixels are weighed by Geman and McClure's loss of their miss in an earlier fit. */
export interface Weighing {
  levelled: Float32Array;
  heights: number[];
  /** One over the square of the miss that gets a quarter of the weight. */
  precision: number;
}

/** Of each piece: its label's slot, Σw, mean x, mean z, and Σw (x − x̄)², Σw (x − x̄) z. */
const MOMENTS = 6;

/** The equations of each line that has labelled pixels, for a spline with `along` intervals. */
export function sumLines(
  picture: Picture,
  labels: Raster<Uint16Array>,
  along: number,
  weighing: Weighing,
): LineSums[] {
  const longest = Math.ceil(picture.width / Math.max(PIECES.least, PIECES.perInterval * along));
  const pieces = new Float64Array(MOMENTS * picture.width);
  const lines: LineSums[] = [];
  for (let line = 0; line < picture.height; line++) {
    const present: number[] = [];
    const end = sumPieces(picture, labels.data, line, longest, weighing, present, pieces);
    if (end === 0) continue;
    const size = along + 5 + present.length;
    lines.push({
      line,
      labels: present,
      size,
      matrix: equationsOf(pieces, end, picture.width, along, size),
    });
  }
  return lines;
}

/** Fills `present` and `pieces`, and gives the length used of the latter. */
function sumPieces(
  { width, data }: Picture,
  labels: Uint16Array,
  line: number,
  longest: number,
  { levelled, heights, precision }: Weighing,
  present: number[],
  pieces: Float64Array,
): number {
  let used = 0;
  for (let n = line * width, last = n + width; n < last;) {
    const label = labels[n];
    if (label === 0) {
      n++;
      continue;
    }
    const level = precision > 0 ? heights[label - 1] : 0;
    const first = n;
    let w = 0,
      wx = 0,
      wz = 0,
      wxx = 0,
      wxz = 0;
    for (const end = Math.min(last, n + longest); n < end && labels[n] === label; n++) {
      const miss = levelled[n] - level;
      if (Number.isNaN(miss)) continue;
      const loss = 1 + miss * miss * precision;
      const weight = 1 / (loss * loss);
      const moment = weight * (n - first);
      w += weight;
      wx += moment;
      wz += weight * data[n];
      wxx += moment * (n - first);
      wxz += moment * data[n];
    }
    if (!(w > 0)) continue;
    const slot = present.lastIndexOf(label);
    pieces[used++] = slot < 0 ? present.push(label) - 1 : slot;
    pieces[used++] = w;
    pieces[used++] = first - line * width + wx / w;
    pieces[used++] = wz / w;
    pieces[used++] = Math.max(0, wxx - (wx * wx) / w);
    pieces[used++] = wxz - (wx * wz) / w;
  }
  return used;
}

/** A piece's terms (offset, slope, four splines, label), their slopes per pixel, and their columns. */
const VALUES = new Float64Array(7).fill(1);
const SLOPES = new Float64Array(7);
const COLUMNS = Int32Array.of(0, 1, 0, 0, 0, 0, 0);
const [SPLINES, SPLINE_SLOPES] = [VALUES.subarray(2), SLOPES.subarray(2)];

function equationsOf(
  pieces: Float64Array,
  end: number,
  width: number,
  along: number,
  size: number,
): Float64Array {
  const stride = size + 1;
  const matrix = new Float64Array(size * stride);
  SLOPES[1] = 2 / width;
  for (let p = 0; p < end; p += MOMENTS) {
    const share = (pieces[p + 2] + 0.5) / width;
    const first = cubicSplines(share, along, SPLINES);
    cubicSplineSlopes(share, along, 1 / width, SPLINE_SLOPES);
    VALUES[1] = 2 * share - 1;
    for (let i = 2; i < 6; i++) COLUMNS[i] = first + i;
    COLUMNS[6] = along + 5 + pieces[p];
    for (let i = 0; i < 7; i++) {
      const at = COLUMNS[i] * stride;
      const value = pieces[p + 1] * VALUES[i];
      const slope = pieces[p + 4] * SLOPES[i];
      for (let j = i; j < 7; j++) matrix[at + COLUMNS[j]] += value * VALUES[j] + slope * SLOPES[j];
      matrix[at + size] += value * pieces[p + 3] + SLOPES[i] * pieces[p + 5];
    }
  }
  for (let i = 1; i < size; i++)
    for (let j = 0; j < i; j++) matrix[i * stride + j] = matrix[j * stride + i];
  return matrix;
}
