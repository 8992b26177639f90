import type { Raster } from '../data/dataset.ts';
import { quantile, sortedSample, sum } from '../numerics/statistics.ts';
import { UnionFind } from '../numerics/union-find.ts';

/** Joins 4-neighbours that differ by less than the threshold. NaN pixels join nothing. */
export function growRegions(
  { width, data }: Raster,
  threshold: number,
  regions = new UnionFind(data.length),
): UnionFind {
  for (let start = 0; start < data.length; start += width) {
    for (let n = start; n < start + width; n++) {
      if (n > start && Math.abs(data[n] - data[n - 1]) < threshold) regions.join(n, n - 1);
      if (start > 0 && Math.abs(data[n] - data[n - width]) < threshold) regions.join(n, n - width);
    }
  }
  return regions;
}

/** A region with this share of the pixels is taken for a terrace. */
export const TERRACE_SHARE = 0.004;

const THRESHOLD_RATIO = 1.12;

/**
 * As the threshold rises, specks first grow into terraces, and then terraces leak into each other.
 * Picks the point between, at which many large regions cover much of the picture.
 */
export function estimateThreshold(image: Raster, pixels: number, terraces?: number): number {
  const { width, data } = image;
  const differences = sortedSample(
    Float64Array.from(
      data,
      (value, n) => Math.abs(value - data[n % 2 || n % width === 0 ? n - width : n - 1]) || NaN,
    ),
  );
  const last = THRESHOLD_RATIO * quantile(differences, 1);
  if (!(last > 0)) return 1;
  const regions = new UnionFind(data.length);
  let best = { threshold: last, score: -1 };
  for (
    let threshold = 1.01 * quantile(differences, 0.4);
    threshold < last;
    threshold *= THRESHOLD_RATIO
  ) {
    growRegions(image, threshold, regions);
    const shares = regions
      .roots(Math.max(2, TERRACE_SHARE * pixels))
      .map((root) => regions.size(root) / pixels);
    const enough = shares.length >= (terraces ?? 1) ? 1 : 0;
    const score = enough * 100 + sum(shares) ** 3 * sum(shares.map(Math.sqrt));
    if (score > best.score) best = { threshold, score };
    if (shares[0] > 0.95) break;
  }
  return best.threshold;
}
