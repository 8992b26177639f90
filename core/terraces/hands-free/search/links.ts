import type { Raster } from '../../../data/dataset.ts';
import { median, robustSpread } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import type { Slopes } from './slopes.ts';

/** A border is read at no more than this many of its pixels. */
const SAMPLES = 120;

/** Two neighbouring regions, numbered from 0, and the edge between them. */
export interface Link {
  a: number;
  b: number;
  /** Of the border, in pixels. */
  length: number;
  /** Height of b over a, between their nearest pixels: the median along the border, and its scatter. */
  jump: number;
  scatter: number;
  /** The steepest gradient on the way across; the median along the border. */
  steepest: number;
  /** Pairs of nearest pixels, that of a first. */
  crossings: [number, number][];
}

/** For each pixel, the nearest labelled one. */
function nearestLabelled({ width, data }: Raster<Uint16Array>): Int32Array {
  const nearest = new Int32Array(data.length).fill(-1);
  const queue = new Int32Array(data.length);
  let end = 0;
  for (let n = 0; n < data.length; n++) if (data[n]) nearest[(queue[end++] = n)] = n;
  for (let at = 0; at < end; at++) {
    const n = queue[at];
    const x = n % width;
    if (x > 0 && nearest[n - 1] < 0) nearest[(queue[end++] = n - 1)] = nearest[n];
    if (x + 1 < width && nearest[n + 1] < 0) nearest[(queue[end++] = n + 1)] = nearest[n];
    if (n >= width && nearest[n - width] < 0) nearest[(queue[end++] = n - width)] = nearest[n];
    if (n + width < data.length && nearest[n + width] < 0)
      nearest[(queue[end++] = n + width)] = nearest[n];
  }
  return nearest;
}

/** The median of each label's values, for labels from 1. */
export function mediansByLabel(
  values: Float32Array,
  labels: Uint16Array,
  areas: number[],
): number[] {
  const samples = areas.map((): number[] => []);
  const strides = Int32Array.from(areas, (area) => Math.ceil(area / 400));
  const waits = new Int32Array(areas.length);
  for (let n = 0; n < labels.length; n++) {
    const k = labels[n] - 1;
    if (k < 0 || waits[k]-- > 0) continue;
    samples[k].push(values[n]);
    waits[k] = strides[k] - 1;
  }
  return samples.map(median);
}

/** Links every two cores that face each other, whatever lies between. */
export function linksBetween(
  cores: Raster<Uint16Array>,
  { blurred, gradient }: Pick<Slopes, 'blurred' | 'gradient'>,
): Link[] {
  const { width, data: labels } = cores;
  const nearest = nearestLabelled(cores);
  const borders = new Map<number, number[]>();
  const meet = (p: number, q: number): void => {
    const [low, high] = labels[p] < labels[q] ? [p, q] : [q, p];
    const key = labels[low] * 65536 + labels[high];
    const border = borders.get(key);
    if (border) border.push(low, high);
    else borders.set(key, [low, high]);
  };
  for (let n = 0, x = 0; n < labels.length; n++, x = x + 1 === width ? 0 : x + 1) {
    const own = nearest[n];
    if (x + 1 < width && labels[nearest[n + 1]] !== labels[own]) meet(own, nearest[n + 1]);
    if (n + width < labels.length && labels[nearest[n + width]] !== labels[own])
      meet(own, nearest[n + width]);
  }

  const steepestBetween = ([p, q]: [number, number]): number => {
    const [x, y] = [p % width, Math.floor(p / width)];
    const [dx, dy] = [(q % width) - x, Math.floor(q / width) - y];
    const count = Math.max(Math.abs(dx), Math.abs(dy));
    let steepest = 0;
    for (let i = 0; i <= count; i++) {
      const n = Math.round(y + (i * dy) / count) * width + Math.round(x + (i * dx) / count);
      // An edge under a mask may be as steep as any.
      steepest = Number.isNaN(gradient[n]) ? Number.MAX_VALUE : Math.max(steepest, gradient[n]);
    }
    return steepest;
  };
  return [...borders.values()].map((border) => {
    const length = border.length / 2;
    const count = Math.min(length, SAMPLES);
    const crossings = range(count).map((i): [number, number] => {
      const at = 2 * Math.floor((i * length) / count);
      return [border[at], border[at + 1]];
    });
    const jumps = crossings.map(([p, q]) => blurred.data[q] - blurred.data[p]);
    const jump = median(jumps);
    return {
      a: labels[border[0]] - 1,
      b: labels[border[1]] - 1,
      length,
      jump,
      scatter: robustSpread(jumps, jump),
      steepest: median(crossings.map(steepestBetween)),
      crossings,
    };
  });
}
