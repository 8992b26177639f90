import { InputError } from '../data/errors.ts';
import { selectPoints } from './solver/points.ts';
import type { Range, SignalAxes } from './types.ts';

/** 1 for each point within the ranges; every point when there are none. */
export function maskOf(axes: SignalAxes, ranges?: Range[]): Uint8Array {
  const mask = new Uint8Array(axes.x.length);
  for (const index of selectPoints(axes, { ranges }).indices) mask[index] = 1;
  return mask;
}

/** The ranges that hold just the points where the mask is not zero. */
export function rangesOf(axes: SignalAxes, mask: ArrayLike<number | boolean>): Range[] {
  const { x, y } = axes;
  if (mask.length !== x.length)
    throw new InputError(`the mask has ${mask.length} values, but the data have ${x.length}`);
  const { indices } = selectPoints(axes, {});
  const runs: [number, number][] = [];
  indices.forEach((index, i) => {
    if (!mask[index]) return;
    const run = runs.at(-1);
    if (run && run[1] === indices[i - 1] && y?.[run[1]] === y?.[index]) run[1] = index;
    else runs.push([index, index]);
  });
  if (!y) return runs.map(([first, last]) => [x[first], x[last]]);

  // A run just below one of the same extent only makes that rectangle taller.
  const rows = [...new Set(Array.from(y))];
  const rectangles: [number, number, number, number][] = [];
  for (const [first, last] of runs) {
    const above = rows[rows.indexOf(y[first]) - 1];
    const open = rectangles.find(
      ([left, right, , bottom]) => left === x[first] && right === x[last] && bottom === above,
    );
    if (open) open[3] = y[first];
    else rectangles.push([x[first], x[last], y[first], y[first]]);
  }
  return rectangles;
}

export function addRange(axes: SignalAxes, ranges: Range[] | undefined, added: Range): Range[] {
  return rangesOf(axes, maskOf(axes, ranges && [...ranges, added]));
}

export function removeRange(
  axes: SignalAxes,
  ranges: Range[] | undefined,
  removed: Range,
): Range[] {
  const gone = maskOf(axes, [removed]);
  return rangesOf(
    axes,
    maskOf(axes, ranges).map((inside, i) => (gone[i] ? 0 : inside)),
  );
}
