import type { Axis } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { checkMapSize } from '../data/limits.ts';

export type Plane = Float32Array | Float64Array;

const MOST_PLANES = 1024;
const MOST_VALUES = 2 ** 28;

/** Call before allocating the pictures of a file. */
export function checkPlanes(width: number, height: number, count: number): void {
  checkMapSize(width, height);
  if (!Number.isInteger(count) || count < 1 || count > MOST_PLANES) {
    throw new InputError(`the file is damaged: its header gives ${count} channels`);
  }
  if (width * height * count > MOST_VALUES) {
    throw new InputError(
      `the file has ${count} channels of ${width} × ${height} pixels; the limit is ${MOST_VALUES} values in all`,
    );
  }
}

/** Rows, then columns. `pixel` is x and y in metres; unless both are above 0, neither is used. */
export function imageAxes(width: number, height: number, pixel: number[]): Axis[] {
  const known = pixel.length === 2 && pixel.every((size) => size > 0 && Number.isFinite(size));
  const [x, y] = known ? pixel : [1, 1];
  const unit = known ? 'm' : '';
  return [
    { size: height, offset: 0, scale: y, unit },
    { size: width, offset: 0, scale: x, unit },
  ];
}

/** Mirrors a picture in place: left to right for `x`, top to bottom for `y`. */
export function flip(plane: Plane, width: number, { x, y }: { x: boolean; y: boolean }): void {
  if (y) plane.reverse();
  if (x === y) return;
  for (let at = 0; at < plane.length; at += width) plane.subarray(at, at + width).reverse();
}

/**
 * Turns the zeros of a stopped scan into NaN: whole lines at either end, and the unfinished part
 * of the line next to them. `planes` were recorded together. Their heights decide if they hold
 * anything, since a current or a count can really be zero; else all planes must agree.
 */
export function blankUnscanned(planes: Plane[], width: number, heights?: Plane): void {
  if (planes.length === 0) return;
  const witnesses = heights?.some(Boolean) ? [heights] : planes;
  const isEmpty = (n: number): boolean => witnesses.every((plane) => !plane[n]);
  const blank = (from: number, to: number): void =>
    planes.forEach((plane) => plane.fill(NaN, from, to));
  const run = (from: number, step: number, most: number): number => {
    let length = 0;
    while (length < most && isEmpty(from + step * length)) length++;
    return length;
  };
  const trimLine = (start: number): void => {
    blank(start, start + run(start, 1, width));
    blank(start + width - run(start + width - 1, -1, width), start + width);
  };
  const size = planes[0].length;
  const [head, tail] = [run(0, 1, size), run(size - 1, -1, size)].map((n) => n - (n % width));
  blank(0, head);
  blank(size - tail, size);
  if (head === size) return;
  if (head > 0) trimLine(head);
  if (tail > 0) trimLine(size - tail - width);
}
