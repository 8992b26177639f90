import { addRow, emptySystem, solveSystem } from '../../../numerics/linear-system.ts';
import { mean, robustSpread } from '../../../numerics/statistics.ts';
import { range, zeroRows } from '../../../numerics/vectors.ts';
import type { Hum } from '../../types.ts';
import type { Picture } from '../rasters.ts';

/** The mains has overtones. One counts from this many deviations of its amplitude. */
export const OVERTONES = { count: 3, deviations: 6 };

/** In deviations: a larger difference between neighbours is an edge. */
export const EDGE = 2.5;

/** In deviations: where Tukey's weight falls to zero. */
const REJECTED = 4;

/** In pixels from the middle. The first frequencies hold this far; each round doubles it. */
const FIRST_REACH = 64;

const ROUNDS = 7;
const SAMPLES = 40_000;

/** Tiles along each side, in which the wave is measured again. */
const TILES = 6;

type Frequencies = Pick<Hum, 'perPoint' | 'perLine'>;

export interface Wave extends Frequencies {
  /** A constant, then the cos and sin of each overtone, with the phase 0 in the picture's middle. */
  values: Float64Array;
  /** The least amplitude that is not noise. */
  least: number;
  /** How much the wave differs from tile to tile beyond noise, as a share of its amplitude. */
  unsteadiness: number;
}

/** Refines the frequencies by Gauss-Newton steps, with edges weighed out. */
export function fitWave(
  { width, height, data }: Picture,
  { perPoint, perLine }: Frequencies,
): Wave {
  const stride = Math.ceil(data.length / SAMPLES) | 1;
  const places = range(Math.floor(data.length / stride))
    .map((i) => i * stride)
    .filter((n) => Number.isFinite(data[n]));
  const middle = Math.floor(places[places.length >> 1] / width);
  // The last two unknowns are the changes of the frequencies.
  const size = 3 + 2 * OVERTONES.count;
  const values = new Float64Array(size);
  const row = new Float64Array(size).fill(1);
  const misses = new Float64Array(places.length);
  let tiles: Float64Array[] = [];
  let spread = robustSpread(data);
  for (let round = 0; round < ROUNDS; round++) {
    const system = emptySystem(size);
    tiles = zeroRows(TILES ** 2, 3);
    places.forEach((n, i) => {
      const [point, line] = [n % width, Math.floor(n / width)];
      const [x, y] = [point - width / 2, line - height / 2];
      misses[i] = NaN;
      if (Math.max(Math.abs(x), Math.abs(line - middle)) > FIRST_REACH * 2 ** round) return;
      let miss = data[n] - values[0];
      for (let k = 1; k <= OVERTONES.count; k++) {
        row[2 * k - 1] = Math.cos(k * (perPoint * x + perLine * y));
        row[2 * k] = Math.sin(k * (perPoint * x + perLine * y));
        miss -= values[2 * k - 1] * row[2 * k - 1] + values[2 * k] * row[2 * k];
      }
      const turn = values[2] * row[1] - values[1] * row[2];
      row[size - 2] = turn * x;
      row[size - 1] = turn * y;
      const weight = Math.max(0, 1 - (miss / (REJECTED * spread)) ** 2) ** 2 || 0;
      addRow(system, row, weight, weight * miss);
      const tile =
        tiles[TILES * Math.floor((TILES * line) / height) + Math.floor((TILES * point) / width)];
      tile[0] += weight;
      tile[1] += weight * miss * row[1];
      tile[2] += weight * miss * row[2];
      misses[i] = miss;
    });
    const change = solveSystem(system);
    change.forEach((value, i) => (values[i] += value));
    [perPoint, perLine] = [perPoint + change[size - 2], perLine + change[size - 1]];
    spread = robustSpread(misses);
  }
  const excess = tiles
    .filter(([weight]) => weight > places.length / TILES ** 2 / 4)
    .map(
      ([weight, cos, sin]) =>
        (4 * (cos ** 2 + sin ** 2)) / weight ** 2 - (4 * spread ** 2) / weight,
    );
  return {
    perPoint,
    perLine,
    values,
    least: OVERTONES.deviations * spread * Math.sqrt(2 / places.length),
    unsteadiness: Math.sqrt(Math.max(0, mean(excess))) / Math.hypot(values[1], values[2]),
  };
}
