// Heights are in unit steps. The scan runs along the rows, from the top left.
import type { Raster } from '../../data/dataset.ts';
import type { Random } from '../../numerics/random.ts';
import { clamp, range } from '../../numerics/vectors.ts';
import type { Surface } from './artefacts.ts';

/** Changes the picture in place, and clears the truth where no terrace can be seen. */
export type Fault = (image: Surface, truth: Raster<Uint16Array>, random: Random) => void;

/** The tip gains or loses atoms in mid-line, which shifts every later pixel. */
export const addTipChanges: Fault = ({ data }, _, random) => {
  for (let left = 3 + random.integer(3); left > 0; left--) {
    const from = Math.floor(random.uniform(0.08, 0.92) * data.length);
    const jump = random.sign() * random.uniform(0.5, 1.8);
    for (let n = from; n < data.length; n++) data[n] += jump;
  }
};

/** The tip drags something along for part of a line. */
export const addScars: Fault = ({ width, height, data }, truth, random) => {
  for (let left = Math.round(height * random.uniform(0.08, 0.13)); left > 0; left--) {
    const [row, from] = [random.integer(height), random.integer(width)];
    const to = Math.min(width, from + random.uniform(0.08, 0.45) * width);
    const rise = random.uniform(0.5, 1.5);
    for (let x = from; x < to; x++) {
      data[row * width + x] += rise;
      truth.data[row * width + x] = 0;
    }
  }
};

/** An underdamped feedback loop: the tip lags behind an edge, overshoots and rings. */
export const addRinging: Fault = ({ width, data }, _, random) => {
  const frequency = (2 * Math.PI) / random.uniform(13, 19);
  const damping = random.uniform(0.28, 0.4);
  for (let start = 0; start < data.length; start += width) {
    let [tip, speed] = [data[start], 0];
    for (let n = start; n < start + width; n++) {
      speed += frequency ** 2 * (data[n] - tip) - 2 * damping * frequency * speed;
      tip += speed;
      data[n] = tip;
    }
  }
};

/** One frequency in time. It need not fit the line, so its stripes lie at any angle. */
export const addHum: Fault = ({ data }, _, random) => {
  const [amplitude, period] = [random.uniform(0.4, 0.5), random.uniform(16, 34)];
  const phase = random.uniform(0, 2 * Math.PI);
  for (let n = 0; n < data.length; n++)
    data[n] += amplitude * Math.sin((2 * Math.PI * n) / period + phase);
};

/** A second, shorter apex touches first below a step, and draws a false ledge there. */
export const addSecondTip: Fault = ({ width, height, data }, truth, random) => {
  const [distance, shortfall] = [random.uniform(5, 9), random.uniform(0.35, 0.5)];
  const turn = random.uniform(0, 2 * Math.PI);
  const ghostAt = (angle: number): Float32Array => {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map((part) => Math.round(distance * part));
    return data.map((own, n) => {
      const x = clamp((n % width) + dx, 0, width - 1);
      const y = clamp(Math.floor(n / width) + dy, 0, height - 1);
      return Math.max(0, data[y * width + x] - shortfall - own);
    });
  };
  const volume = (ghost: Float32Array): number => ghost.reduce((a, b) => a + b);
  // An apex on the downhill side would never touch, so take the side where it shows most.
  const ghost = range(4)
    .map((quarter) => ghostAt(turn + (quarter * Math.PI) / 2))
    .reduce((a, b) => (volume(a) > volume(b) ? a : b));
  ghost.forEach((rise, n) => {
    data[n] += rise;
    if (rise > 0.02) truth.data[n] = 0;
  });
};

/** The instrument subtracts the best straight line from each row, steps and all. */
export const flattenRows: Fault = ({ width, data }) => {
  const ramp = range(width).map((x) => x - (width - 1) / 2);
  const norm = ramp.reduce((total, x) => total + x * x, 0);
  for (let start = 0; start < data.length; start += width) {
    const row = data.subarray(start, start + width);
    const mean = row.reduce((a, b) => a + b) / width;
    const slope = row.reduce((total, value, x) => total + value * ramp[x], 0) / norm;
    ramp.forEach((offset, x) => (row[x] -= mean + slope * offset));
  }
};
