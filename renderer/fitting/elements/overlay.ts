import { robustRange } from '../../../electron/ipc/contrast.ts';
import type { Grid, Picture } from '../../../electron/ipc/types.ts';
import { channelsOf } from '../../views/colours.ts';

export interface Tint {
  name: string;
  colour: string;
  values: Float32Array;
  /** The value that has the full colour; 0 is black. */
  top: number;
}

export const tintOf = (name: string, colour: string, values: Float32Array): Tint => ({
  name,
  colour,
  values,
  top: robustRange(values)[1],
});

/** The colours add up as light does, and keep their hue where the sum is too bright. */
export function overlayPicture(tints: Tint[], { rows, columns }: Grid): Picture {
  const colours = tints.map(({ colour }) => channelsOf(colour));
  const rgba = new Uint8ClampedArray(4 * rows * columns);
  for (let pixel = 0; pixel < rows * columns; pixel++) {
    if (!tints.some(({ values }) => Number.isFinite(values[pixel]))) continue;
    const shares = tints.map(
      ({ values, top }) => Math.min(1, Math.max(0, values[pixel] / top)) || 0,
    );
    const light = [0, 1, 2].map((c) => shares.reduce((sum, s, t) => sum + s * colours[t][c], 0));
    const dimming = 255 / Math.max(255, ...light);
    rgba.set([...light.map((value) => value * dimming), 255], 4 * pixel);
  }
  return { width: columns, height: rows, stride: 1, rgba, range: [0, 1] };
}
