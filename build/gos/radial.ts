// The radial Schrödinger equation by Numerov's method, in atomic units. On a grid that is even in
// x = ln r + r/b, y = P / √(dr/dx) obeys y″ = −W y.
import { cubicAt } from '../../core/fitting/quantify/gos/grid.ts';

export interface Grid {
  /** The step in x. */
  step: number;
  r: Float64Array;
  /** dr/dx. */
  slope: Float64Array;
  /** What the change of variable takes from W. */
  bend: Float64Array;
  indexOf: (r: number) => number;
}

/** A central field about a nucleus of charge z. */
export interface Field {
  z: number;
  grid: Grid;
  potential: Float64Array;
}

export interface Orbital {
  n: number;
  l: number;
  energy: number;
  /** P = r R, on the grid of its field. */
  wave: Float64Array;
}

/** In bohr. Slow electrons need this far to become simple waves. */
const OUTER_RADIUS = 200;
/** A bound wave is followed until it has fallen by this many factors of e. */
const DECAY = 25;
/** The most that a wavenumber may change within one radian, for WKB to hold to about 0.1 %. */
const WKB_LIMIT = 0.05;

/** Geometric near the nucleus, with steps that grow to `spacing` bohr. */
export function makeGrid(z: number, step: number, spacing: number): Grid {
  const b = spacing / step;
  const first = 1e-4 / z;
  const indexOf = (r: number): number => (Math.log(r / first) + (r - first) / b) / step;
  const size = Math.ceil(indexOf(OUTER_RADIUS));
  const [r, slope, bend] = [0, 1, 2].map(() => new Float64Array(size));
  for (let i = 0, at = first; i < size; i++) {
    for (let pass = 0; pass < 3; pass++) at += ((i - indexOf(at)) * step * at * b) / (at + b);
    const part = b / (at + b);
    r[i] = at;
    slope[i] = at * part;
    bend[i] = part * part * part * (1 - 0.75 * part);
  }
  return { step, r, slope, bend, indexOf };
}

export function resample(values: Float64Array, from: Grid, radii: Float64Array): Float64Array {
  return radii.map((r) => cubicAt(values, from.indexOf(r)));
}

/** h² W at a point. */
function squaredPhase({ grid, potential }: Field, l: number, energy: number, i: number): number {
  const { r, slope, bend, step } = grid;
  const kinetic = 2 * (energy - potential[i]) - (l * (l + 1)) / (r[i] * r[i]);
  return step * step * (slope[i] * slope[i] * kinetic - bend[i]);
}

/** y near the nucleus, over its value at the point before. */
function firstRatio({ z, grid: { r, slope } }: Field, l: number, i: number): number {
  const growth = (r[i] / r[i - 1]) ** (l + 1) * Math.exp((-z * (r[i] - r[i - 1])) / (l + 1));
  return growth * Math.sqrt(slope[i - 1] / slope[i]);
}

/** Shoots from both ends to the outer turning point, and moves the energy until the slopes meet. */
export function boundOrbital(field: Field, n: number, l: number, guess = -0.5 / n ** 2): Orbital {
  const { slope, step } = field.grid;
  const size = slope.length;
  const [y, f] = [new Float64Array(size), new Float64Array(size)];
  let [low, high, energy] = [-((field.z / n) ** 2), 0, guess];
  for (let pass = 0; pass < 200; pass++) {
    if (!(energy > low && energy < high)) energy = (low + high) / 2;
    let turn = 0;
    for (let i = 0; i < size; i++) {
      f[i] = 1 + squaredPhase(field, l, energy, i) / 12;
      if (f[i] > 1) turn = Math.min(i, size - 3);
    }
    y.fill(0);
    y[0] = 1;
    y[1] = firstRatio(field, l, 1);
    let nodes = 0;
    for (let i = 1; i < turn; i++) {
      y[i + 1] = ((12 - 10 * f[i]) * y[i] - f[i - 1] * y[i - 1]) / f[i + 1];
      if (y[i + 1] * y[i] < 0) nodes++;
    }
    if (turn < 2 || nodes !== n - l - 1) {
      if (nodes > n - l - 1) high = energy;
      else low = energy;
      continue;
    }
    let end = turn + 2;
    for (let fall = 0; end < size - 1 && fall < DECAY; end++) fall += Math.sqrt(12 - 12 * f[end]);
    const meeting = y[turn];
    y[end - 1] = 1;
    for (let i = end - 1; i > turn; i--)
      y[i - 1] = ((12 - 10 * f[i]) * y[i] - f[i + 1] * y[i + 1]) / f[i - 1];
    const scale = meeting / y[turn];
    for (let i = turn; i < end; i++) y[i] *= scale;
    let norm = 0;
    for (let i = 0; i < end; i++) norm += (y[i] * slope[i]) ** 2 * step;
    const kink =
      f[turn - 1] * y[turn - 1] + f[turn + 1] * y[turn + 1] - (12 - 10 * f[turn]) * y[turn];
    const change = (-kink * y[turn]) / (2 * step * norm);
    if (Math.abs(change) < -1e-9 * energy)
      return { n, l, energy, wave: y.map((value, i) => value * Math.sqrt(slope[i] / norm)) };
    if (change > 0) low = energy;
    else high = energy;
    energy += change;
  }
  throw new Error(`no level n = ${n}, l = ${l} was found for Z = ${field.z}`);
}

/**
 * P of a free electron on the first `size` points, normalised per hartree: far out it tends to
 * √(2/πk) sin φ. It is 0 if the centrifugal barrier keeps the electron off the whole grid.
 */
export function continuumWave(field: Field, l: number, energy: number, size: number): Float64Array {
  const { z, grid } = field;
  const wave = new Float64Array(size);
  // Starting deep inside the barrier, and no deeper, keeps r^l from overflowing.
  const barrier = (l + 0.5) ** 2 / (z + Math.sqrt(z * z + 2 * energy * (l + 0.5) ** 2));
  const start = Math.max(0, Math.floor(grid.indexOf(barrier * Math.exp(-1 - DECAY / (l + 0.5)))));
  if (start >= size) return wave;
  let [y0, y1] = [1, firstRatio(field, l, start + 1)];
  let [w0, w1] = [start, start + 1].map((i) => squaredPhase(field, l, energy, i));
  const last = grid.r.length - 2;
  for (let i = start + 1; i <= last; i++) {
    if (i < size) wave[i] = y1 * Math.sqrt(grid.slope[i]);
    const w2 = squaredPhase(field, l, energy, i + 1);
    const y2 = ((2 - (5 * w1) / 6) * y1 - (1 + w0 / 12) * y0) / (1 + w2 / 12);
    if (i >= size && w1 > 0) {
      const k = Math.sqrt(w1);
      const drift = (w2 - w0) / (4 * w1);
      const smooth =
        Math.abs(drift) < WKB_LIMIT * k && Math.abs(w2 - 2 * w1 + w0) < (2 * WKB_LIMIT * w1) ** 2;
      if (smooth || i === last) {
        const rise = ((1 + w2 / 6) * y2 - (1 + w0 / 6) * y0) / 2 + (drift * y1) / 2;
        const amplitude = Math.hypot(k * y1, rise) / Math.sqrt(k * grid.step);
        const scale = Math.sqrt(2 / Math.PI) / amplitude;
        for (let j = start; j < size; j++) wave[j] *= scale;
        return wave;
      }
    }
    y0 = y1;
    y1 = y2;
    w0 = w1;
    w1 = w2;
  }
  return wave.fill(0);
}
