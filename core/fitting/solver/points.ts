import { InputError } from '../../data/errors.ts';
import type { Grid } from '../components/definition.ts';
import type { ModelSpec, Range, SignalAxes } from '../types.ts';

/** The points that a model is fitted to or drawn at. */
export interface Points {
  /** Where each lies in the signal. */
  indices: Int32Array;
  grid: Grid;
  /** Channel widths, if binned. */
  widths?: Float64Array;
}

export function dimensionsOf({ y }: SignalAxes): number {
  return y ? 2 : 1;
}

/** Each end moves to the nearest point, unless the range lies off the axis altogether. */
function snap(values: ArrayLike<number>, a: number, b: number): [number, number] {
  const [from, to] = [Math.min(a, b), Math.max(a, b)];
  let [low, high, before, after] = [Infinity, Infinity, false, false];
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i] - from) < Math.abs(low - from)) low = values[i];
    if (Math.abs(values[i] - to) < Math.abs(high - to)) high = values[i];
    before ||= values[i] <= to;
    after ||= values[i] >= from;
  }
  return before && after ? [low, high] : [from, to];
}

function rangeTest({ x, y }: SignalAxes, [a, b, c = 0, d = 0]: Range): (index: number) => boolean {
  const [left, right] = snap(x, a, b);
  const [top, bottom] = y ? snap(y, c, d) : [0, 0];
  return (i) => x[i] >= left && x[i] <= right && (!y || (y[i] >= top && y[i] <= bottom));
}

export function checkRanges(ranges: Range[] = [], dimensions: number): void {
  const wrong = ranges.find(
    (range) => range.length !== 2 * dimensions || !range.every(Number.isFinite),
  );
  if (!wrong) return;
  const form = dimensions === 1 ? '[from, to]' : '[left, right, top, bottom]';
  throw new InputError(`the range [${wrong.join(', ')}] must be finite numbers ${form}`);
}

export function selectPoints(
  axes: SignalAxes,
  { ranges, binned }: Pick<ModelSpec, 'ranges' | 'binned'>,
  truncate = false,
): Points {
  const { x, y } = axes;
  checkRanges(ranges, dimensionsOf(axes));
  const all = Int32Array.from({ length: x.length }, (_, i) => i).filter((i) =>
    Number.isFinite(x[i]),
  );
  if (!y) all.sort((a, b) => x[a] - x[b] || a - b);
  const tests = ranges?.map((range) => rangeTest(axes, range));
  const ranks = all
    .map((_, rank) => rank)
    .filter((rank) => tests?.some((holds) => holds(all[rank])) ?? true);
  const indices = ranks.map((rank) => all[rank]);
  const pick = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(indices, (i) => values[i]);
  const grid: Grid = { x: pick(x), y: y && pick(y), truncate, lowLoss: axes.lowLoss };
  if (!y) grid.step = evenStep(grid.x);
  if (!binned) return { indices, grid };

  const area = y && smallestGap(x) * smallestGap(y);
  const widths = Float64Array.from(ranks, (rank) => {
    const [before, after] = [Math.max(0, rank - 1), Math.min(all.length - 1, rank + 1)];
    return area ?? ((x[all[after]] - x[all[before]]) / (after - before) || 1);
  });
  return { indices, grid, widths };
}

function evenStep(x: Float64Array): number | undefined {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return step > 0 && x.every((value, i) => Math.abs(value - x[0] - i * step) < 1e-8 * step)
    ? step
    : undefined;
}

function smallestGap(values: ArrayLike<number>): number {
  const distinct = Float64Array.from(new Set(Array.from(values))).sort();
  return distinct.length < 2
    ? 1
    : distinct.subarray(1).reduce((gap, value, i) => Math.min(gap, value - distinct[i]), Infinity);
}
