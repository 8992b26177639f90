import { gaussianBlur } from '../../../numerics/blur.ts';
import { addRow, emptySystem, solveSystem } from '../../../numerics/linear-system.ts';
import { median, quantile, sortedSample } from '../../../numerics/statistics.ts';
import { dot } from '../../../numerics/vectors.ts';
import { polynomialTerms } from '../../solver/polynomial.ts';
import type { Picture } from '../rasters.ts';

const SAMPLES = 1500;
const ROUNDS = 8;
const TERMS = polynomialTerms(3).slice(1);

/** The lower quartile of |x| for a unit normal x. Edges hardly move it, even where they abound. */
const LOWER_QUARTILE = 0.3186;

/** A picture at one scale. */
export interface Slopes {
  blurred: Picture;
  /** Size of the gradient. */
  gradient: Float32Array;
  /** The same, with each component divided by its own noise. */
  steepness: Float32Array;
  /** Noise of the gradient along the lines, and across them. */
  noise: [number, number];
}

/** Central differences; one-sided at the rim and beside NaN. */
function differences({ width, data }: Picture): [Float32Array, Float32Array] {
  const [along, across] = [new Float32Array(data.length), new Float32Array(data.length)];
  for (let n = 0, x = 0; n < data.length; n++, x = x + 1 === width ? 0 : x + 1) {
    const here = data[n];
    along[n] = slopeAt(x > 0 ? data[n - 1] : NaN, here, x + 1 < width ? data[n + 1] : NaN);
    across[n] = slopeAt(
      n >= width ? data[n - width] : NaN,
      here,
      n + width < data.length ? data[n + width] : NaN,
    );
  }
  return [along, across];
}

function slopeAt(before: number, here: number, after: number): number {
  if (Number.isNaN(before)) return Number.isNaN(after) ? here - here : after - here;
  return Number.isNaN(after) ? here - before : (after - before) / 2 + (here - here);
}

function noiseOf(slopes: ArrayLike<number>, least: number): number {
  const sizes = sortedSample(slopes, 3000).map(Math.abs).sort();
  return Math.max(quantile(sizes, 0.25) / LOWER_QUARTILE || 0, least);
}

/** `least` is a floor for the noise of the gradient, for data that have none. */
export function slopesOf(picture: Picture, scale: number, least: number): Slopes {
  const blurred = gaussianBlur(picture, scale);
  const [along, across] = differences(blurred);
  const [a, b] = [noiseOf(along, least), noiseOf(across, least)];
  const [gradient, steepness] = [new Float32Array(along.length), new Float32Array(along.length)];
  for (let n = 0; n < along.length; n++) {
    const [p, q] = [along[n] * along[n], across[n] * across[n]];
    gradient[n] = Math.sqrt(p + q);
    steepness[n] = Math.sqrt(p / (a * a) + q / (b * b));
  }
  return { blurred, gradient, steepness, noise: [a, b] };
}

/** Subtracts the cubic whose slopes are the commonest ones. Those are the terraces', not the mean slope. */
export function withoutBow(picture: Picture, scale: number, least: number): Picture {
  const { width, height, data } = picture;
  const components = differences(gaussianBlur(picture, scale));
  const xOf = (column: number): number => (2 * column + 1) / width - 1;
  const yOf = (row: number): number => (2 * row + 1) / height - 1;
  const [rows, slopes]: [Float64Array[][], number[][]] = [
    [[], []],
    [[], []],
  ];
  const count = Math.min(data.length, SAMPLES * 4);
  for (let i = 0; i < count && slopes[0].length < SAMPLES; i++) {
    const n = Math.floor(((i * 0.6180339887) % 1) * data.length);
    if (Number.isNaN(data[n])) continue;
    const [x, y] = [xOf(n % width), yOf(Math.floor(n / width))];
    const [xs, ys] = [
      [0, 1, x, x * x, x * x * x],
      [0, 1, y, y * y, y * y * y],
    ];
    const [alongRow, acrossRow] = [new Float64Array(TERMS.length), new Float64Array(TERMS.length)];
    TERMS.forEach(([p, q], t) => {
      alongRow[t] = (2 * p * xs[p] * ys[q + 1]) / width;
      acrossRow[t] = (2 * q * xs[p + 1] * ys[q]) / height;
    });
    rows[0].push(alongRow);
    rows[1].push(acrossRow);
    for (const axis of [0, 1]) slopes[axis].push(components[axis][n]);
  }

  let cubic: Float64Array = new Float64Array(TERMS.length);
  cubic.set([(median(slopes[0]) * width) / 2 || 0, (median(slopes[1]) * height) / 2 || 0]);
  for (let round = 0; round < ROUNDS; round++) {
    const misses = slopes.map((own, axis) =>
      own.map((slope, i) => slope - dot(rows[axis][i], cubic)),
    );
    const [a, b] = misses.map((own) => noiseOf(own, least) ** -2);
    const system = emptySystem(TERMS.length);
    misses[0].forEach((miss, i) => {
      const weight = (1 + (a * miss ** 2 + b * misses[1][i] ** 2) / 3) ** -2;
      addRow(system, rows[0][i], weight * a, weight * a * slopes[0][i]);
      addRow(system, rows[1][i], weight * b, weight * b * slopes[1][i]);
    });
    cubic = solveSystem(system);
  }

  const levelled = new Float32Array(data.length);
  for (let row = 0, n = 0; row < height; row++) {
    const powers = [0, 0, 0, 0];
    TERMS.forEach(([p, q], t) => (powers[p] += cubic[t] * yOf(row) ** q));
    const [a, b, c, d] = powers;
    for (let column = 0; column < width; column++, n++) {
      const x = xOf(column);
      levelled[n] = data[n] - (a + x * (b + x * (c + x * d)));
    }
  }
  return { width, height, data: levelled };
}
