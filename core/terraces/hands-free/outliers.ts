import type { Raster } from '../../data/dataset.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { robustSpread } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import { distanceFrom, THIRDS } from '../interior.ts';
import { overPixels } from './over-pixels.ts';
import { blurredShare, type Noise } from './rasters.ts';

const OUTLIER = { blur: 1.2, blurredSigmas: 3.5, pixelSigmas: 5, halo: 2 };

const SAMPLES = 6000;

/**
 * The residuals of labelled pixels, scaled down on any terrace that is clearly rougher than the
 * rest. Otherwise a corner that the background fits poorly would be lost whole; its misfit
 * is smooth, so blurring does not lessen it as it does noise, hence the factor 2.
 */
function evenedOut(labels: Uint16Array, count: number, residuals: Float32Array): Float32Array {
  const samples = range(count + 1).map((): number[] => []);
  const stride = 2 * Math.floor(labels.length / SAMPLES / 2) + 1;
  for (let n = 0; n < labels.length; n += stride)
    if (labels[n]) samples[labels[n]].push(residuals[n]);
  const usual = robustSpread(([] as number[]).concat(...samples));
  const factors = Float64Array.from(samples, (sample, label) => {
    const excess = robustSpread(sample) / usual;
    return label === 0 ? NaN : excess > 1.5 && excess < Infinity ? 1 / (2 * excess) : 1;
  });
  overPixels('scaleByLabel', {
    reads: [residuals, labels],
    writes: [residuals],
    tables: [factors],
  });
  return residuals;
}

/** 1 on and around the labelled pixels that stand out from their terrace. Overwrites `raw`. */
export function findOutliers(
  labels: Raster<Uint16Array>,
  count: number,
  raw: Float32Array,
  noise: Noise,
): Uint8Array {
  const residuals = { ...labels, data: evenedOut(labels.data, count, raw) };
  const blurred = gaussianBlur(residuals, OUTLIER.blur).data;
  const blurredLimit =
    OUTLIER.blurredSigmas *
    Math.max(robustSpread(blurred), noise.floor * blurredShare(OUTLIER.blur));
  const pixelLimit = OUTLIER.pixelSigmas * Math.max(robustSpread(residuals.data), noise.floor);
  const marks = new Uint8Array(blurred.length);
  overPixels('markBeyond', { reads: [blurred], writes: [marks], numbers: [blurredLimit] });
  const distance = distanceFrom({ ...residuals, data: marks });
  overPixels('markBeyondOrNear', {
    reads: [residuals.data, distance],
    writes: [marks],
    numbers: [pixelLimit, THIRDS * OUTLIER.halo],
  });
  return marks;
}
