import { median, robustSpread } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import type { Scar } from '../../types.ts';
import type { Picture } from '../rasters.ts';

/** A scar stands out by this many deviations, over this many points. A lone atom is shorter. */
const SCAR = { deviations: 3, points: 8 };

/** What covers more of its line is an offset of the line. */
const WHOLE_LINE = 0.95;

/** The mean of the middle two of the four nearest lines, or NaN. */
function around(data: Float32Array, width: number, n: number): number {
  const [a, b, c, d] = [data[n - 2 * width], data[n - width], data[n + width], data[n + 2 * width]];
  return (Math.max(Math.min(a, b), Math.min(c, d)) + Math.min(Math.max(a, b), Math.max(c, d))) / 2;
}

/** Stretches of one or two lines that lie above or below the lines on both sides. */
export function findScars({ width, height, data }: Picture, floor: number): Scar[] {
  const stride = 2 * Math.floor(data.length / 12000) + 1;
  const sample = range(Math.floor(data.length / stride)).map(
    (i) => data[i * stride] - around(data, width, i * stride),
  );
  const limit = SCAR.deviations * Math.max(robustSpread(sample) || 0, floor);
  const scars: Scar[] = [];
  for (let line = 1; line < height - 1; line++) {
    const [above, below] = [Math.max(0, line - 2) * width, Math.min(height - 1, line + 2) * width];
    const start = line * width;
    for (const sign of [1, -1]) {
      const beyond = (x: number, near: number, far: number): number =>
        sign * data[start + x] - Math.min(sign * data[near + x], sign * data[far + x]);
      const sides = (x: number): number[] => [
        beyond(x, start - width, above),
        beyond(x, start + width, below),
      ];
      // Points that stand out score one, and the others lose one: a scar ends where its score peaks.
      let [from, to, score, peak] = [0, 0, 0, 0];
      for (let x = 0; x <= width; x++) {
        const isOut =
          x < width &&
          beyond(x, start - width, above) > limit &&
          beyond(x, start + width, below) > limit;
        if (score === 0) from = x;
        score += isOut ? 1 : -1;
        if (score > peak) [peak, to] = [score, x + 1];
        if (score > 0 && peak - score < SCAR.points && x < width) continue;
        if (peak >= SCAR.points && to - from < WHOLE_LINE * width) {
          const points = range(to - from).map((i) => from + i);
          const isThin =
            median(points.map((i) => Math.min(...sides(i)) / Math.max(...sides(i)))) > 0.5;
          const offset = median(
            points.map(
              (i) =>
                data[start + i] -
                cleanBeside(
                  data,
                  [start - width + i, start + width + i, above + i, below + i],
                  start + i,
                  sign,
                  limit,
                ),
            ),
          );
          if (isThin && isAbrupt(data, start, width, from, to, offset))
            scars.push({ line, from, to, offset });
        }
        [score, peak] = [0, 0];
      }
    }
  }
  return scars;
}

/** The mean of the nearest line on each side that does not share the scar. */
function cleanBeside(
  data: Float32Array,
  [up, down, farUp, farDown]: number[],
  n: number,
  sign: number,
  limit: number,
): number {
  const pick = (near: number, far: number): number =>
    sign * (data[n] - data[near]) > limit ? data[near] : data[far];
  return (pick(up, farUp) + pick(down, farDown)) / 2;
}

/** A scar begins or ends at once. A thin ridge of the surface fades in and out. */
function isAbrupt(
  data: Float32Array,
  start: number,
  width: number,
  from: number,
  to: number,
  offset: number,
): boolean {
  const rise = (inside: number, outside: number): number =>
    outside < 0 || outside >= width ? 0 : (data[start + inside] - data[start + outside]) / offset;
  return Math.max(rise(from + 1, from - 1), rise(to - 2, to)) > 0.6;
}

/** Adds `sign` times each scar to heights in order of acquisition. */
export function addScars(
  data: Float32Array | Float64Array,
  points: number,
  scars: readonly Scar[],
  sign: number,
): void {
  for (const { line, from, to, offset } of scars)
    for (let t = line * points + from; t < line * points + to; t++) data[t] += sign * offset;
}
