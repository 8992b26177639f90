import type { Raster } from '../../data/dataset.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { clamp } from '../../numerics/vectors.ts';
import { interior } from '../interior.ts';
import { components, paint } from './components.ts';
import { overPixels } from './over-pixels.ts';
import { smallestRise } from './terrace-map.ts';

/** Blur until the smallest rise is this many times the noise. */
const CONTRAST = 10;

/** A patch needs this many pixels inside its rim to be a terrace rather than an adsorbate. */
const LEAST_CORE = 8;

/**
 * Gives each pixel the terrace nearest in height, with its neighbours having a say: specks,
 * glitched lines and the slivers halfway up a double step go to the terrace around them.
 */
export function assignTerraces(
  levelled: Raster<Float32Array>,
  heights: readonly number[],
  noise: number,
): Raster<Uint16Array> {
  const { width, height } = levelled;
  const sigma = clamp((CONTRAST * noise) / (2 * Math.sqrt(Math.PI) * smallestRise(heights)), 0, 4);
  const values = sigma < 0.25 ? levelled.data : gaussianBlur(levelled, Math.max(sigma, 0.6)).data;
  const nearest = { width, height, data: nearestLevels(values, heights) };
  const areas = components(interior(nearest, 1), LEAST_CORE);
  const cores = {
    width,
    height,
    data: paint(areas, values.length, ({ runs }) => nearest.data[runs[0].from]),
  };

  const isPresent = (n: number): boolean => nearest.data[n] > 0;
  spread(cores, (n, label) => nearest.data[n] === label, 3, isPresent);
  spread(cores, isPresent, Infinity, isPresent);
  return cores;
}

/** `heights` ascend. */
function nearestLevels(values: Float32Array, heights: readonly number[]): Uint16Array {
  const cuts = Float64Array.from([
    -Infinity,
    ...heights.slice(1).map((height, k) => (height + heights[k]) / 2),
    Infinity,
  ]);
  const labels = new Uint16Array(values.length);
  overPixels('labelBetween', { reads: [values], writes: [labels], tables: [cuts] });
  return labels;
}

/** Grows the labels into unlabelled pixels that accept them, one ring of pixels at a time. */
function spread(
  { width, data }: Raster<Uint16Array>,
  accepts: (n: number, label: number) => boolean,
  rings: number,
  isPresent: (n: number) => boolean,
): void {
  let open: number[] = [];
  for (let n = data.indexOf(0); n >= 0; n = data.indexOf(0, n + 1)) if (isPresent(n)) open.push(n);
  const offered = (n: number): number => {
    const column = n % width;
    if (n >= width && data[n - width] && accepts(n, data[n - width])) return data[n - width];
    if (n + width < data.length && data[n + width] && accepts(n, data[n + width]))
      return data[n + width];
    if (column > 0 && data[n - 1] && accepts(n, data[n - 1])) return data[n - 1];
    return column + 1 < width && data[n + 1] && accepts(n, data[n + 1]) ? data[n + 1] : 0;
  };
  const queued = new Uint8Array(data.length);
  for (let ring = 0; ring < rings && open.length > 0; ring++) {
    const labels = open.map(offered);
    const taken = open.filter((n, i) => (data[n] = labels[i]) > 0);
    for (const n of open) queued[n] = 0;
    open = [];
    for (const n of taken) {
      for (const next of [n - width, n + width, n - 1, n + 1]) {
        if (next >= 0 && next < data.length && data[next] === 0 && !queued[next]) {
          queued[next] = 1;
          open.push(next);
        }
      }
    }
  }
}
