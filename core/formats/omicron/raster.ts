import { checkMapSize } from '../../data/limits.ts';

/** The tip runs each line in every one of `backward`, and the frame upwards and perhaps down again. */
export interface Raster {
  width: number;
  height: number;
  backward: boolean[];
  frames: number;
}

export interface Pass {
  /** Such as "Forward, Up". */
  label: string;
  backward: boolean;
  upward: boolean;
  /** Upright, with NaN where the tip never came. */
  values: Float64Array;
}

export const placesOf = ({ width, height, backward, frames }: Raster): number =>
  width * height * backward.length * frames;

/** Sorts the counts into the passes that were begun. Each place has `depth` counts. */
export function splitPasses(counts: Float64Array, raster: Raster, depth = 1): Pass[] {
  const { width, height, frames } = raster;
  checkMapSize(width, height);
  const line = width * depth;
  const stride = line * raster.backward.length;
  const passes: Pass[] = [];
  for (let frame = 0; frame < frames; frame++) {
    raster.backward.forEach((backward, turn) => {
      const first = frame * height * stride + turn * line;
      if (first >= counts.length) return;
      const upward = frame === 0;
      const values = new Float64Array(height * line).fill(NaN);
      for (let j = 0; j < height; j++) {
        const row = (upward ? height - 1 - j : j) * line;
        const from = first + j * stride;
        for (let n = 0; n < line && from + n < counts.length; n++) {
          const i = Math.floor(n / depth);
          values[row + (backward ? width - 1 - i : i) * depth + (n % depth)] = counts[from + n];
        }
      }
      const label = `${backward ? 'Backward' : 'Forward'}, ${upward ? 'Up' : 'Down'}`;
      passes.push({ label, backward, upward, values });
    });
  }
  return passes;
}
