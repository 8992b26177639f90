import type { Raster } from '../data/dataset.ts';
import { median, quantile, sortedSample } from '../numerics/statistics.ts';
import { clamp, range } from '../numerics/vectors.ts';
import { backgroundImage, terraceMaps } from './maps.ts';
import { logFalloff, logPeak } from './solver/density.ts';
import { geometry, toScanOrder } from './solver/frame.ts';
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

function masked(values: ArrayLike<number>, roi?: Raster): Float64Array {
  const copy = new Float64Array(values);
  if (roi) for (let n = 0; n < copy.length; n++) if (!roi.data[n]) copy[n] = NaN;
  return copy;
}

export function heightHistogram(
  levelled: Raster,
  terraces: readonly Terrace[],
  roi?: Raster,
): HeightHistogram {
  const heights = masked(levelled.data, roi);
  const sorted = sortedSample(heights);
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
  const { background } = result.parameters;
  const shape = geometry(image, background.scan);
  const inOrder = (values: Float64Array): Float64Array =>
    toScanOrder(shape, values, new Float64Array(values.length));
  const residual = inOrder(masked(maps.residual.data, roi));
  const creep = inOrder(
    backgroundImage(image, { ...background, degree: 0, coefficients: [0] }).data,
  );
  const stretch = Math.ceil((shape.lines * 2) / CREEP_POINTS) * Math.ceil(shape.points / 2);
  const curve: CreepCurve = { order: [], measured: [], fitted: [] };
  for (let from = 0; from < creep.length; from += stretch) {
    const to = Math.min(creep.length, from + stretch);
    const fitted = creep[(from + to) >> 1] - creep[0];
    curve.order.push((from + to - 1) / 2);
    curve.fitted.push(fitted);
    curve.measured.push(
      fitted + quantile(sortedSample(residual.subarray(from, to), CREEP_SAMPLES), 0.5),
    );
  }
  return curve;
}
