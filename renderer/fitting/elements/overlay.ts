import { robustRange } from '../../../core/figures/contrast.ts';
import type { Grid, Picture } from '../../../electron/ipc/types.ts';
import { channelsOf } from '../../../core/figures/colours.ts';
import { clamp } from '../../views/viewport.ts';

export interface Tint {
  name: string;
  colour: string;
  values: Float32Array;
  /** The value that has the full colour; 0 is black. */
  top: number;
  /** Whether it is nowhere much weaker than that, so that it would only veil the others. */
  isEven: boolean;
}

export function tintOf(name: string, colour: string, values: Float32Array): Tint {
  const [low, top] = robustRange(values);
  return { name, colour, values, top, isEven: low > top / 2 };
}

/** Hues are weighted by the squares of the shares, so that a pixel looks like its main element's key. */
export function overlayPicture(tints: Tint[], { rows, columns }: Grid): Picture {
  const colours = tints.map(({ colour }) => channelsOf(colour));
  const rgba = new Uint8ClampedArray(4 * rows * columns);
  for (let pixel = 0; pixel < rows * columns; pixel++) {
    if (!tints.some(({ values }) => Number.isFinite(values[pixel]))) continue;
    const shares = tints.map(({ values, top }) => clamp(values[pixel] / top, 0, 1) || 0);
    // Brightness goes by the sum, or an interface of two elements would look like a gap.
    const brightness = Math.min(
      1,
      shares.reduce((sum, share) => sum + share, 0),
    );
    const gain = brightness / shares.reduce((sum, share) => sum + share ** 2, 0) || 0;
    for (let c = 0; c < 3; c++)
      rgba[4 * pixel + c] =
        gain * shares.reduce((sum, share, t) => sum + share ** 2 * colours[t][c], 0);
    rgba[4 * pixel + 3] = 255;
  }
  return { width: columns, height: rows, stride: 1, rgba, range: [0, 1] };
}
