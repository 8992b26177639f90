import type { Grid, Place } from '../../../electron/ipc/types.ts';

/** The sum of all pixels, less those that a mask leaves out. */
export function wholeRegion({ rows, columns }: Grid, mask: Uint8Array = new Uint8Array()): Place {
  const skip = [...mask.keys()].filter((pixel) => !mask[pixel]);
  return { region: [0, columns - 1, 0, rows - 1], ...(skip.length > 0 && { skip }) };
}

export const isSamePlace = (a?: Place, b?: Place): boolean =>
  JSON.stringify(a) === JSON.stringify(b);
