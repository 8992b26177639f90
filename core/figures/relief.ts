// Views that show small steps on a picture whose colours are used up by a large range of heights.
import type { Raster } from '../data/dataset.ts';

/** A picture whose values are Float32, which is as fine as a screen needs. */
type Float32Raster = Raster & { data: Float32Array };

/**
 * The change of height per `spacing`, to the right for x and up the picture for y.
 * It is the central difference, or the one-sided one at the border and beside a missing pixel.
 */
export function derivative(
  { width, height, data }: Raster,
  axis: 'x' | 'y',
  spacing = 1,
): Float32Raster {
  const slopes = new Float32Array(width * height);
  const ahead = axis === 'x' ? 1 : -width;
  for (let y = 0, n = 0; y < height; y++) {
    for (let x = 0; x < width; x++, n++) {
      const hasNext = axis === 'x' ? x < width - 1 : y > 0;
      const hasLast = axis === 'x' ? x > 0 : y < height - 1;
      const forward = hasNext ? data[n + ahead] - data[n] : NaN;
      const backward = hasLast ? data[n] - data[n - ahead] : NaN;
      const both = (forward + backward) / 2;
      slopes[n] =
        (Number.isFinite(both) ? both : Number.isFinite(forward) ? forward : backward) / spacing;
    }
  }
  return { width, height, data: slopes };
}

/** Slopes that are looked at to set the strength of the shading. */
const SAMPLES = 20_000;
/** This share of the slopes is shaded by less than half. The rest are the step edges. */
const GENTLE_SHARE = 0.98;
/** Half shade needs at least this many median slopes, so that noise alone stays faint. */
const NOISE_SLOPES = 8;

/**
 * From −1 for a face turned away from a lamp at the upper left to 1 for one turned to it.
 * The usual slope is taken off, so a tilted scan is lit as a level one. `aspect` is a pixel's height over its width.
 */
export function illumination(image: Raster, aspect = 1): Float32Array {
  const upwards = derivative(image, 'y', aspect).data;
  const facing = derivative(image, 'x').data.map((rightwards, n) => rightwards - upwards[n]);
  // An odd stride, so that the sample is not a few columns of a picture 2ⁿ wide.
  const stride = Math.floor(facing.length / SAMPLES) | 1;
  const sample = facing.filter((slope, n) => n % stride === 0 && Number.isFinite(slope)).sort();
  const usual = sample[sample.length >> 1];
  const sizes = sample.map((slope) => Math.abs(slope - usual)).sort();
  const steep =
    Math.max(
      sizes[Math.floor(GENTLE_SHARE * sizes.length)],
      NOISE_SLOPES * sizes[sizes.length >> 1],
    ) || sizes[sizes.length - 1];
  return facing.map((slope) => (slope - usual) / (Math.abs(slope - usual) + steep) || 0);
}

/** Of the way from mid grey to its own colour that a level pixel goes, so that black and white can be shaded too. */
const COLOUR_SHARE = 0.8;

/** Lightens and darkens RGBA colours by an `illumination`. */
export function shaded(
  rgba: Uint8ClampedArray,
  light: Float32Array,
): Uint8ClampedArray<ArrayBuffer> {
  const lit = Uint8ClampedArray.from(rgba);
  for (let n = 0; n < light.length; n++) {
    const [goal, share] = [light[n] > 0 ? 255 : 0, Math.abs(light[n])];
    for (let i = 4 * n; i < 4 * n + 3; i++) {
      const level = 128 + COLOUR_SHARE * (rgba[i] - 128);
      lit[i] = level + share * (goal - level);
    }
  }
  return lit;
}
