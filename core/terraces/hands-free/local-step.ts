import type { Raster } from '../../data/dataset.ts';
import { emptySystem, solveSystem, addRow } from '../../numerics/linear-system.ts';
import { sum, weightedMean } from '../../numerics/statistics.ts';
import type { Rungs } from '../jackknife.ts';
import type { Measured } from '../types.ts';
import type { Picture } from './rasters.ts';

/** A window spans this many edge widths, and at least this share of the scan's side. */
const WINDOW = { edgeWidths: 8, side: 1 / 10 };

/** About this many pixels along each side of a window are used. */
const SAMPLES = 24;

/** Across a taller bunch a miscount would pass for a measurement. */
const MOST_STEPS = 3;

/** Windows overlap by half each way, so each pixel is in this many. */
const OVERLAP = 4;

/**
 * The step from a plane and a jump, fitted in windows along the edges. It needs no background beyond
 * a window, so it shows when the global one has bent the step. Its error is the windows' scatter.
 */
export function localStep(
  levelled: Picture,
  usable: Uint16Array,
  rungs: Rungs,
  edgeWidth: number,
): Measured | undefined {
  const { width, height } = levelled;
  const half = Math.ceil(
    Math.max(WINDOW.edgeWidths * edgeWidth, WINDOW.side * Math.sqrt(width * height)) / 2,
  );
  const table = Float64Array.from([NaN, ...rungs.map((rung) => rung ?? NaN)]);
  const [steps, weights]: number[][] = [[], []];
  for (let top = -half; top < height; top += half) {
    for (let left = -half; left < width; left += half) {
      const fit = fitWindow(levelled, { ...levelled, data: usable }, table, left, top, 2 * half);
      if (!fit) continue;
      steps.push(fit.step);
      weights.push(fit.weight);
    }
  }
  const independent = sum(weights) ** 2 / sum(weights.map((weight) => weight ** 2)) / OVERLAP;
  if (steps.length < OVERLAP) return undefined;
  const value = weightedMean(steps, weights);
  const variance = weightedMean(
    steps.map((step) => (step - value) ** 2),
    weights,
  );
  return { value, std: Math.sqrt(variance / Math.max(independent / 2, independent - 1)) };
}

function fitWindow(
  { width, height, data }: Picture,
  labels: Raster<Uint16Array>,
  rungs: Float64Array,
  left: number,
  top: number,
  side: number,
): { step: number; weight: number } | undefined {
  const stride = Math.max(1, Math.floor(side / SAMPLES));
  const row = Float64Array.of(1, 0, 0, 0);
  const places: number[] = [];
  const present = new Set<number>();
  for (let y = Math.max(0, top), last = 0; y < Math.min(height, top + side); y += stride) {
    for (
      let n = y * width + Math.max(0, left);
      n < y * width + Math.min(width, left + side);
      n += stride
    ) {
      if (Number.isNaN(rungs[labels.data[n]])) continue;
      places.push(n);
      if (labels.data[n] !== last) present.add(rungs[(last = labels.data[n])]);
    }
  }
  const sorted = [...present].sort((a, b) => a - b);
  if (sorted.length < 2 || sorted.some((rung, k) => rung - sorted[k - 1] > MOST_STEPS))
    return undefined;
  const system = emptySystem(4);
  for (const n of places) {
    row[1] = (n % width) - left;
    row[2] = Math.floor(n / width) - top;
    row[3] = rungs[labels.data[n]] - sorted[0];
    addRow(system, row, 1, data[n]);
  }
  const variance = solveSystem({ ...system, gradient: Float64Array.of(0, 0, 0, 1) })[3];
  return variance > 0 ? { step: solveSystem(system)[3], weight: 1 / variance } : undefined;
}
