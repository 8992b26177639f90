import { geometry, type Frame } from '../solver/frame.ts';
import { runsOf } from './components.ts';

/** Scans from `halved` pixels up are first searched at half size, and none above `most` is searched whole. */
export const PIXELS = { halved: 200_000, most: 2_200_000 };

/** Lines stay at least this long, and this many. */
const LEAST_SIDE = 96;

/** How many lines, and points along them, become one in the search for terraces. */
export function coarseStride({ z, lines, points }: Frame): number {
  const wanted =
    z.length < PIXELS.halved ? 1 : Math.max(2, Math.ceil(Math.sqrt((2 * z.length) / PIXELS.most)));
  return Math.max(1, Math.min(wanted, Math.floor(Math.min(lines, points) / LEAST_SIDE)));
}

/** Every `stride`-th point of every `stride`-th line. Averaging would blur a tip change into a step. */
export function coarsen(frame: Frame, stride: number): Frame {
  const [points, lines] = [Math.ceil(frame.points / stride), Math.ceil(frame.lines / stride)];
  const z = new Float64Array(points * lines);
  let pixels = 0;
  for (let line = 0, t = 0; line < lines; line++) {
    for (let i = 0, source = line * stride * frame.points; i < points; i++, t++, source += stride) {
      z[t] = frame.z[source];
      if (!Number.isNaN(z[t])) pixels++;
    }
  }
  return { ...frame, ...geometry({ width: points, height: lines }, 'ltx'), z, pixels };
}

/** Each pixel of the fine frame takes the label of the nearest coarse one. */
export function enlarge(
  labels: Uint16Array,
  coarse: Frame,
  fine: Frame,
  stride: number,
): Uint16Array {
  const large = new Uint16Array(fine.z.length);
  const row = new Uint16Array(coarse.points * stride + stride);
  const half = stride >> 1;
  for (let line = 0; line < coarse.lines; line++) {
    row.fill(0);
    for (const { from, to } of runsOf(
      labels.subarray(line * coarse.points, (line + 1) * coarse.points),
      coarse.points,
    )) {
      row.fill(
        labels[line * coarse.points + from],
        Math.max(0, from * stride - half),
        to * stride - half,
      );
    }
    const last = line + 1 < coarse.lines ? (line + 1) * stride - half : fine.lines;
    for (let target = Math.max(0, line * stride - half); target < last; target++)
      large.set(row.subarray(0, fine.points), target * fine.points);
  }
  return large;
}
