import type { Random } from '../../numerics/random.ts';
import { quantile, sortedSample } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';

export interface Size {
  width: number;
  height: number;
}

/** The true level of each pixel, in unit steps. */
export type Landscape = (size: Size, random: Random) => Float64Array;

/** Samples a function of x and y, each from −1 to 1, with y downwards. */
export function sampleField(
  { width, height }: Size,
  at: (x: number, y: number) => number,
): Float64Array {
  return Float64Array.from({ length: width * height }, (_, n) =>
    at((2 * (n % width)) / (width - 1) - 1, (2 * Math.floor(n / width)) / (height - 1) - 1),
  );
}

/** A smooth random function of unit variance, with features about `length` across. */
export function wobble(random: Random, length: number): (x: number, y: number) => number {
  const waves = range(24).map(() => ({
    kx: random.normal() / length,
    ky: random.normal() / length,
    phase: random.uniform(0, 2 * Math.PI),
  }));
  return (x, y) => {
    let total = 0;
    for (const { kx, ky, phase } of waves) total += Math.cos(kx * x + ky * y + phase);
    return total * Math.sqrt(2 / waves.length);
  };
}

/** Cuts a field along its contours into terraces of about equal area. */
function terraced(field: Float64Array, levels: number[], random: Random): Float64Array {
  const sorted = sortedSample(field);
  const cuts = range(levels.length - 1).map((k) =>
    quantile(sorted, (k + 1 + random.uniform(-0.15, 0.15)) / levels.length),
  );
  return field.map((value) => levels[cuts.filter((cut) => value > cut).length]);
}

interface Staircase {
  levels: (random: Random) => number[];
  /** How far the edges wander, in half-widths of the picture. */
  wander: number;
  /** Of the uphill direction from the x axis; random when left out. */
  angle?: (random: Random) => number;
}

export function staircase({ levels, wander, angle }: Staircase): Landscape {
  return (size, random) => {
    const uphill = angle?.(random) ?? random.uniform(0, 2 * Math.PI);
    const bend = wobble(random, 0.25);
    const field = sampleField(
      size,
      (x, y) => x * Math.cos(uphill) + y * Math.sin(uphill) + wander * bend(x, y),
    );
    return terraced(field, levels(random), random);
  };
}

export const amphitheatre: Landscape = (size, random) => {
  const [x0, y0] = [random.uniform(-0.15, 0.15), random.uniform(-0.15, 0.15)];
  const bend = wobble(random, 0.3);
  return sampleField(size, (x, y) => {
    const radius = Math.hypot(x - x0, y - y0) + 0.02 * bend(x, y);
    return Math.max(0, Math.min(6, Math.floor((radius - 0.1) / 0.16)));
  });
};

/** Two terraces, each with islands and pits. */
export const islands: Landscape = (size, random) => {
  const base = staircase({ levels: () => [1, 2], wander: 0.15 })(size, random);
  const blobs = sampleField(size, wobble(random, 0.075));
  return base.map((level, n) => level + Number(blobs[n] > 1.35) - Number(blobs[n] < -1.55));
};

/** Square holes, as in a calibration grating. */
export const grating: Landscape = (size, random) => {
  const turn = random.uniform(-0.3, 0.3);
  const inHole = (u: number): boolean => Math.cos(u * 10) > -0.2;
  return sampleField(size, (x, y) => Number(!(inHole(x + turn * y) && inHole(y - turn * x))));
};

/** One flake, wider than half a scan line. */
export const flake: Landscape = (size, random) => {
  const bend = wobble(random, 0.3);
  return sampleField(size, (x, y) => Number(Math.hypot(x, 1.3 * y) + 0.05 * bend(x, y) < 0.72));
};

export const flat: Landscape = (size) => sampleField(size, () => 0);

/** Rolling hills: heights, but no terraces. */
export const hills: Landscape = (size, random) => sampleField(size, wobble(random, 0.08));
