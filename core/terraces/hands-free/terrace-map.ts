import type { Raster } from '../../data/dataset.ts';
import { range } from '../../numerics/vectors.ts';
import { overPixels } from './over-pixels.ts';

export interface TerraceMap {
  labels: Raster<Uint16Array>;
  heights: number[];
}

/** Renumbers terrace k + 1 as `targets[k]` (0 drops it), and closes the gaps that leaves. */
export function relabel({ labels, heights }: TerraceMap, targets: number[]): TerraceMap {
  const kept = range(heights.length).filter(
    (k) => targets[k] === k + 1 && labels.data.includes(k + 1),
  );
  if (kept.length === heights.length) return { labels, heights };
  const numbers = [0, ...targets.map((target) => kept.indexOf(target - 1) + 1)];
  return {
    labels: { ...labels, data: labels.data.map((label) => numbers[label]) },
    heights: kept.map((k) => heights[k]),
  };
}

export function withoutEmpty(map: TerraceMap): TerraceMap {
  return relabel(
    map,
    map.heights.map((_, k) => k + 1),
  );
}

export function smallestRise(heights: readonly number[]): number {
  const sorted = [...heights].sort((a, b) => a - b);
  return Math.min(...sorted.slice(1).map((height, k) => height - sorted[k]));
}

export function residualsOf(
  levelled: Float32Array,
  labels: Uint16Array,
  heights: readonly number[],
): Float32Array {
  const residuals = new Float32Array(levelled.length);
  const table = Float64Array.of(NaN, ...heights);
  overPixels('subtractByLabel', {
    reads: [levelled, labels],
    writes: [residuals],
    tables: [table],
  });
  return residuals;
}
