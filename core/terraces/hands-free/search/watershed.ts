import { Heap } from '../../../numerics/heap.ts';
import { UnionFind } from '../../../numerics/union-find.ts';
import type { Slopes } from './slopes.ts';

/** In deviations of the gradient: no one pixel may outvote the rest of a border. */
const MOST_EVIDENCE = 8;

/**
 * A border is an edge if its mean evidence exceeds `always + short · √(scale / length)` deviations,
 * so a faint edge survives if it is long.
 */
const EDGE = { always: 2, short: 3 };

interface Border {
  a: number;
  b: number;
  length: number;
  /** Summed along the border; positive where b is higher. Noise cancels, but a step does not. */
  evidence: number;
  /** Its place in the queue; NaN once it is gone. */
  strength: number;
}

/** Each pixel's basin of the gradient's size, from 0; −1 for NaN. */
function basinsOf({ steepness, blurred: { width } }: Slopes): {
  basins: Int32Array;
  count: number;
} {
  const { length } = steepness;
  const next = new Int32Array(length);
  const basins = new Int32Array(length).fill(-1);
  let count = 0;
  for (let n = 0, x = 0; n < length; n++, x = x + 1 === width ? 0 : x + 1) {
    // Ties run to the earlier pixel, so that a plateau is one basin.
    let lowest = n;
    if (x > 0 && steepness[n - 1] <= steepness[lowest]) lowest = n - 1;
    if (n >= width && steepness[n - width] <= steepness[lowest]) lowest = n - width;
    if (x + 1 < width && steepness[n + 1] < steepness[lowest]) lowest = n + 1;
    if (n + width < length && steepness[n + width] < steepness[lowest]) lowest = n + width;
    next[n] = lowest;
    if (lowest === n && !Number.isNaN(steepness[n])) basins[n] = count++;
  }
  for (let n = 0; n < length; n++) {
    let end = n;
    while (basins[end] < 0 && next[end] !== end) end = next[end];
    for (let on = n; on !== end; on = next[on]) basins[on] = basins[end];
  }
  return { basins, count };
}

function bordersOf(
  slopes: Slopes,
  scale: number,
  basins: Int32Array,
  count: number,
): Map<number, Border>[] {
  const { steepness, noise } = slopes;
  const { width, data } = slopes.blurred;
  const [heights, weights] = [new Float64Array(count), new Float64Array(count)];
  for (let n = 0; n < data.length; n++) {
    if (basins[n] < 0) continue;
    const weight = 1 / (1 + steepness[n] * steepness[n]);
    heights[basins[n]] += weight * data[n];
    weights[basins[n]] += weight;
  }
  for (let k = 0; k < count; k++) heights[k] /= weights[k];

  const borders = Array.from({ length: count }, () => new Map<number, Border>());
  const add = (n: number, m: number, unit: number): void => {
    const a = basins[n];
    const b = basins[m];
    let border = borders[a].get(b);
    if (!border) {
      border = { a, b, length: 0, evidence: 0, strength: 0 };
      borders[a].set(b, border);
      borders[b].set(a, border);
    }
    const rise = (heights[border.b] - heights[border.a]) / unit;
    const steepest = Math.min(MOST_EVIDENCE, Math.max(steepness[n], steepness[m]));
    border.evidence += Math.max(-steepest, Math.min(steepest, rise));
    border.length++;
  };
  const [along, across] = noise.map((deviation) => 2 * scale * deviation);
  for (let n = 0, x = 0; n < data.length; n++, x = x + 1 === width ? 0 : x + 1) {
    if (basins[n] < 0) continue;
    if (x + 1 < width && basins[n + 1] >= 0 && basins[n + 1] !== basins[n]) add(n, n + 1, along);
    const below = n + width < data.length ? basins[n + width] : -1;
    if (below >= 0 && below !== basins[n]) add(n, n + width, across);
  }
  return borders;
}

/** Cuts the picture along the ridges of its gradient, then dissolves every border that is no edge. */
export function regionsBetweenEdges(
  slopes: Slopes,
  scale: number,
): { regions: Int32Array; count: number } {
  const { basins, count } = basinsOf(slopes);
  const borders = bordersOf(slopes, scale, basins, count);
  const queue = new Heap<Border>();
  const enqueue = (border: Border): void => {
    const needed = EDGE.always + EDGE.short * Math.sqrt(scale / border.length);
    border.strength = Math.abs(border.evidence) / border.length / needed;
    if (border.strength < 1) queue.push(border.strength, border);
  };
  borders.forEach((own, a) => own.forEach((border) => border.a === a && enqueue(border)));

  const merged = new UnionFind(count);
  while (queue.leastKey < 1) {
    const strength = queue.leastKey;
    const weakest = queue.pop();
    if (weakest.strength !== strength) continue;
    weakest.strength = NaN;
    const { a, b } = weakest;
    const kept = borders[a].size >= borders[b].size ? a : b;
    const gone = a + b - kept;
    merged.join(kept, gone);
    borders[kept].delete(gone);
    borders[gone].delete(kept);
    borders[gone].forEach((border, other) => {
      borders[other].delete(gone);
      if (border.a === gone) border.a = kept;
      else border.b = kept;
      const twin = borders[kept].get(other);
      if (twin) {
        twin.evidence += twin.a === border.a ? border.evidence : -border.evidence;
        twin.length += border.length;
        border.strength = NaN;
        enqueue(twin);
      } else {
        borders[kept].set(other, border);
        borders[other].set(kept, border);
      }
    });
  }
  for (let n = 0; n < basins.length; n++) if (basins[n] >= 0) basins[n] = merged.find(basins[n]);
  return { regions: basins, count };
}
