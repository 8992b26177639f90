import type { Random } from '../../numerics/random.ts';
import { quantile, sortedSample } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import type { Dislocation } from '../types.ts';
import { flat, sampleField, staircase, wobble, type Landscape, type Size } from './landscapes.ts';

/** A sample before it is scanned. Heights are in unit steps. */
export interface Terrain {
  /** The true level of each pixel, from 0. */
  levels: Float64Array;
  /** What lies on top of the levels. */
  relief?: Float64Array;
  /** 1 where an overlayer hides the terrace. */
  hidden?: Uint8Array;
  overlayer?: number;
  dislocation?: Dislocation;
}

export type TerrainMaker = (size: Size, random: Random) => Terrain;

export function bare(landscape: Landscape): TerrainMaker {
  return (size, random) => ({ levels: landscape(size, random) });
}

export const fiveTerraces: Landscape = staircase({ levels: () => range(5), wander: 0.22 });

/** One bunch of 10 to 20 steps among three single ones. */
export const macrostep: Landscape = staircase({
  levels: (random) => {
    const [below, bunch] = [random.integer(4), 10 + random.integer(11)];
    return range(5).map((k) => (k > below ? k + bunch - 1 : k));
  },
  wander: 0.22,
});

/** Terraces 7 to 10 pixels wide, whatever the size of the picture. */
export const narrow: Landscape = (size, random) => {
  const [uphill, spacing] = [random.uniform(0, 2 * Math.PI), random.uniform(7, 9.5)];
  const [perX, perY] = [(size.width / 2) * Math.cos(uphill), (size.height / 2) * Math.sin(uphill)];
  const bend = wobble(random, 0.2);
  return fromZero(
    sampleField(size, (x, y) => Math.floor((x * perX + y * perY + 2.5 * bend(x, y)) / spacing)),
  );
};

/** Steps that stay within a few scan lines, so that they look like tip changes. */
export const along: Landscape = staircase({
  levels: () => range(4),
  wander: 0.012,
  angle: (random) => (random.sign() * Math.PI) / 2 + random.uniform(-0.015, 0.015),
});

/** A growth spiral. Its one terrace is a ramp, so the levels jump along a cut left of the core. */
export const spiral: TerrainMaker = ({ width, height }, random) => {
  const [x, y] = [width * random.uniform(0.35, 0.65), height * random.uniform(0.35, 0.65)];
  const pitch = Math.min(width, height) * random.uniform(0.13, 0.19);
  const [rise, phase] = [random.sign(), random.uniform()];
  const levels = new Float64Array(width * height);
  const relief = new Float64Array(width * height);
  for (let n = 0; n < levels.length; n++) {
    const [right, up] = [(n % width) - x, y - Math.floor(n / width)];
    relief[n] = (rise * Math.atan2(up, right)) / (2 * Math.PI);
    levels[n] = Math.floor(phase - Math.hypot(right, up) / pitch - relief[n]);
  }
  return { levels: fromZero(levels), relief, dislocation: { x, y, rise } };
};

/** Islands of another material, lower than a step, on about a third of the surface. */
export const covered: TerrainMaker = (size, random) => {
  const levels = fiveTerraces(size, random);
  const blobs = sampleField(size, wobble(random, 0.1));
  const shore = quantile(sortedSample(blobs), 1 - random.uniform(0.25, 0.35));
  const overlayer = random.uniform(0.38, 0.6);
  const hidden = Uint8Array.from(blobs, (value) => Number(value > shore));
  return { levels, relief: Float64Array.from(hidden, (on) => on * overlayer), hidden, overlayer };
};

/** Terraces on hills and hollows too short for a polynomial. */
export const wavy: TerrainMaker = (size, random) => {
  const levels = staircase({ levels: () => range(8), wander: 0.18 })(size, random);
  const amplitude = random.uniform(0.4, 0.5);
  const waves = wobble(random, random.uniform(0.2, 0.26));
  return { levels, relief: sampleField(size, (x, y) => amplitude * waves(x, y)) };
};

/** Rounded grains with flat valleys between them, which could pass for a terrace. */
export const grains: TerrainMaker = (size, random) => {
  const amplitude = random.uniform(1.5, 3.5);
  const field = wobble(random, random.uniform(0.06, 0.08));
  return {
    levels: flat(size, random),
    relief: sampleField(size, (x, y) => amplitude * Math.abs(field(x, y)) ** 1.5),
  };
};

function fromZero(levels: Float64Array): Float64Array {
  const lowest = levels.reduce((a, b) => Math.min(a, b));
  return levels.map((level) => level - lowest);
}
