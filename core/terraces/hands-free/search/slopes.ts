import { gaussianBlur } from '../../../numerics/blur.ts';
import { addRow, emptySystem, solveSystem } from '../../../numerics/linear-system.ts';
import { median, quantile, sortedSample } from '../../../numerics/statistics.ts';
import { dot, range, zeroRows } from '../../../numerics/vectors.ts';
import { polynomialTerms } from '../../solver/polynomial.ts';
import type { Picture } from '../rasters.ts';

const SAMPLES = 1000;
const ROUNDS = 6;
const GOLDEN_RATIO = 0.6180339887;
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

function slopeAlong(data: Float32Array, width: number, n: number, x = n % width): number {
  return slopeAt(x > 0 ? data[n - 1] : NaN, data[n], x + 1 < width ? data[n + 1] : NaN);
}

function slopeAcross(data: Float32Array, width: number, n: number): number {
  return slopeAt(
    n >= width ? data[n - width] : NaN,
    data[n],
    n + width < data.length ? data[n + width] : NaN,
  );
}

/** A central difference; one-sided at the rim and beside NaN. */
function slopeAt(before: number, here: number, after: number): number {
  if (Number.isNaN(before)) return Number.isNaN(after) ? here - here : after - here;
  return Number.isNaN(after) ? here - before : (after - before) / 2 + (here - here);
}

function noiseOf(slopes: Float32Array, least: number): number {
  return Math.max(
    quantile(sortedSample(slopes, 2000, Math.abs), 0.25) / LOWER_QUARTILE || 0,
    least,
  );
}

/** `least` is a floor for the noise of the gradient, for data that have none. */
export function slopesOf(picture: Picture, scale: number, least: number, noiseShare = 1): Slopes {
  const blurred = gaussianBlur(picture, scale);
  const { width, data } = blurred;
  // They hold the two components until their noise is known.
  const gradient = new Float32Array(data.length);
  const steepness = new Float32Array(data.length);
  for (let n = 0, x = 0; n < data.length; n++, x = x + 1 === width ? 0 : x + 1) {
    gradient[n] = slopeAlong(data, width, n, x);
    steepness[n] = slopeAcross(data, width, n);
  }
  const [a, b] = [gradient, steepness].map((component) => noiseShare * noiseOf(component, least));
  const [alongWeight, acrossWeight] = [a ** -2, b ** -2];
  for (let n = 0; n < data.length; n++) {
    const p = gradient[n] * gradient[n];
    const q = steepness[n] * steepness[n];
    gradient[n] = Math.sqrt(p + q);
    steepness[n] = Math.sqrt(p * alongWeight + q * acrossWeight);
  }
  return { blurred, gradient, steepness, noise: [a, b] };
}

/** Subtracts the cubic whose slopes are the commonest ones. Those are the terraces', not the mean slope. */
export function withoutBow(
  picture: Picture,
  scale: number,
  least: number,
  noiseShare = 1,
): Picture {
  const { width, height, data } = picture;
  const blurred = gaussianBlur(picture, scale).data;
  const xOf = (column: number): number => (2 * column + 1) / width - 1;
  const yOf = (row: number): number => (2 * row + 1) / height - 1;
  const places = range(Math.min(data.length, 4 * SAMPLES))
    .map((i) => Math.floor(((i * GOLDEN_RATIO) % 1) * data.length))
    .filter((n) => !Number.isNaN(data[n]))
    .slice(0, SAMPLES);
  const slopes = [slopeAlong, slopeAcross].map((slope) =>
    Float32Array.from(places, (n) => slope(blurred, width, n)),
  );
  const rows = slopes.map(() => zeroRows(places.length, TERMS.length));
  places.forEach((n, i) => {
    const [x, y] = [xOf(n % width), yOf(Math.floor(n / width))];
    const xs = [0, 1, x, x * x, x * x * x];
    const ys = [0, 1, y, y * y, y * y * y];
    for (let t = 0; t < TERMS.length; t++) {
      const p = TERMS[t][0];
      const q = TERMS[t][1];
      rows[0][i][t] = (2 * p * xs[p] * ys[q + 1]) / width;
      rows[1][i][t] = (2 * q * xs[p + 1] * ys[q]) / height;
    }
  });

  let cubic: Float64Array = new Float64Array(TERMS.length);
  cubic.set([(median(slopes[0]) * width) / 2 || 0, (median(slopes[1]) * height) / 2 || 0]);
  const misses = slopes.map((own) => own.slice());
  for (let round = 0; round < ROUNDS / noiseShare ** 2; round++) {
    for (const axis of [0, 1])
      for (let i = 0; i < places.length; i++)
        misses[axis][i] = slopes[axis][i] - dot(rows[axis][i], cubic);
    const [a, b] = misses.map((own) => (noiseShare * noiseOf(own, least)) ** -2);
    const system = emptySystem(TERMS.length);
    for (let i = 0; i < places.length; i++) {
      const loss = 1 + (a * misses[0][i] * misses[0][i] + b * misses[1][i] * misses[1][i]) / 3;
      const weight = 1 / (loss * loss);
      addRow(system, rows[0][i], weight * a, weight * a * slopes[0][i]);
      addRow(system, rows[1][i], weight * b, weight * b * slopes[1][i]);
    }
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
