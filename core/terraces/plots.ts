import type { Raster } from '../data/dataset.ts';
import { median, quantile, sortedSample, sum } from '../numerics/statistics.ts';
import { clamp, range } from '../numerics/vectors.ts';
import { terraceMaps } from './maps.ts';
import { logFalloff, logPeak } from './solver/density.ts';
import { geometry } from './solver/geometry.ts';
import type { LevelResult, Terrace } from './types.ts';

export interface HeightHistogram {
  centres: number[];
  density: number[];
  /** π p of each terrace, averaged over each bin. */
  components: number[][];
}

export interface CreepCurve {
  order: number[];
  measured: number[];
  fitted: number[];
}

const CREEP_POINTS = 512;
const CREEP_SAMPLES = 128;
const SAMPLES_PER_BIN = 5;

/** Of every finite height given. Without terraces it is the plain histogram. */
export function heightHistogram(
  heights: ArrayLike<number>,
  terraces: readonly Terrace[] = [],
): HeightHistogram {
  const sorted = sortedSample(heights);
  if (sorted.length === 0) return { centres: [], density: [], components: [] };
  const [least, most] = [quantile(sorted, 0.001), quantile(sorted, 0.999)];
  const span = 1.1 * (most - least) || Math.abs(least) || 1;
  const low = (least + most - span) / 2;
  const bins = Math.round(
    clamp((2 * span) / median(terraces.map(({ scale }) => scale)) || 0, 128, 1024),
  );
  const binWidth = span / bins;
  const counts = new Float64Array(bins);
  let total = 0;
  for (let n = 0; n < heights.length; n++) {
    const height = heights[n];
    if (!Number.isFinite(height)) continue;
    total++;
    const bin = Math.floor((height - low) / binWidth);
    if (bin >= 0 && bin < bins) counts[bin]++;
  }
  const component = (terrace: Terrace): number[] => {
    const peak = logPeak(terrace);
    return range(bins).map((bin) => {
      let density = 0;
      for (let s = 0.5; s < SAMPLES_PER_BIN; s++) {
        density += Math.exp(
          peak - logFalloff(terrace, low + (bin + s / SAMPLES_PER_BIN) * binWidth),
        );
      }
      return (terrace.weight * density) / SAMPLES_PER_BIN;
    });
  };
  return {
    centres: range(bins).map((bin) => low + (bin + 0.5) * binWidth),
    density: Array.from(counts, (count) => count / (total * binWidth)),
    components: terraces.map(component),
  };
}

/** What is left of the height without polynomial and terraces: creep, line offsets and noise. */
export function creepCurve(
  image: Raster,
  result: LevelResult,
  roi?: Raster,
  maps = terraceMaps(image, result, { threshold: 0 }),
): CreepCurve {
  const { scan, decay, lineOffsets } = result.parameters.background;
  const { lines, points, first, lineStride, pointStride } = geometry(image, scan);
  const residual = maps.residual.data;
  const residualAt = (t: number): number => {
    const n = first + Math.floor(t / points) * lineStride + (t % points) * pointStride;
    return roi?.data[n] === 0 ? NaN : residual[n];
  };
  const creepAt = (t: number): number =>
    (lineOffsets[Math.floor(t / points)] ?? 0) +
    sum(
      decay.map(
        ({ kind, tau, coef }) => coef * (kind === 'log' ? Math.log(t + tau) : Math.exp(-t / tau)),
      ),
    );
  const stretch = Math.ceil((lines * 2) / CREEP_POINTS) * Math.ceil(points / 2);
  const curve: CreepCurve = { order: [], measured: [], fitted: [] };
  for (let from = 0; from < residual.length; from += stretch) {
    const length = Math.min(stretch, residual.length - from);
    const fitted = creepAt(from + (length >> 1)) - creepAt(0);
    // The golden ratio spreads the samples without locking on to columns.
    const sample = range(CREEP_SAMPLES).map((i) =>
      residualAt(from + Math.floor(((i * 0.618034) % 1) * length)),
    );
    curve.order.push(from + (length - 1) / 2);
    curve.fitted.push(fitted);
    curve.measured.push(fitted + median(sample));
  }
  return curve;
}
