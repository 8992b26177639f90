import type { Frame } from '../solver/frame.ts';
import type { Control, LevelSettings } from '../types.ts';
import { MOST_PIXELS } from './coarse.ts';
import { segment, type Segmented } from './segment.ts';

/** Remembers the last terraces found, so that a change of background alone need not find them again. */
export class SegmentMemo {
  private last?: { key: string; z: Float64Array; segmented: Segmented };

  segment(frame: Frame, settings: LevelSettings, control: Control): Segmented {
    const { rows, threshold, terraces, seeds, minSize, edgeWidth, merge, drop } = settings;
    const { scan, points, deviation, z } = frame;
    const { stepNear, lineJumps, hum, scars } = settings;
    const key = JSON.stringify([
      scan,
      points,
      deviation,
      stepNear,
      lineJumps,
      hum,
      scars,
      rows,
      threshold,
      terraces,
      seeds,
      minSize,
      edgeWidth,
      merge,
      drop,
    ]);
    if (this.last?.key === key && sameBits(this.last.z, z)) return this.last.segmented;
    const segmented = segment(frame, settings, control);
    this.last =
      z.length > MOST_PIXELS || control.isCancelled?.()
        ? undefined
        : { key, z: z.slice(), segmented };
    return segmented;
  }
}

/** By bits, so that NaN equals NaN. */
function sameBits(a: Float64Array, b: Float64Array): boolean {
  const [left, right] = [new Int32Array(a.buffer), new Int32Array(b.buffer)];
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return left.length === right.length;
}
