import type { Raster } from '../data/dataset.ts';
import type { ScanOrder } from '../data/scan-order.ts';
import { range } from '../numerics/vectors.ts';
import type { Point } from '../terraces/types.ts';
import type { Step } from './types.ts';

export type Size = Pick<Raster, 'width' | 'height'>;

/** Where a cropped, flipped or turned picture lies in the original, whose top left pixel spans (0, 0) to (1, 1). */
export interface Placement extends Size {
  /** Its top left corner. */
  corner: Point;
  /** One pixel to its right, and one down. */
  right: Point;
  down: Point;
}

/** From one picture of a scan to another. */
export interface Move {
  from: Placement;
  to: Placement;
}

const opposite = ({ x, y }: Point): Point => ({ x: 0 - x, y: 0 - y });

const inOriginal = ({ corner, right, down }: Placement, { x, y }: Point): Point => ({
  x: corner.x + x * right.x + y * down.x,
  y: corner.y + x * right.y + y * down.y,
});

function quarterTurn(at: Placement): Placement {
  const { width, height, right, down } = at;
  const corner = inOriginal(at, { x: 0, y: height });
  return { width: height, height: width, corner, right: opposite(down), down: right };
}

export function placementAfter(at: Placement, step: Step): Placement {
  if (step.off) return at;
  if (step.kind === 'crop')
    return { ...at, corner: inOriginal(at, step), width: step.width, height: step.height };
  if (step.kind === 'turn') return range(quarterTurns(step.degrees)).reduce(quarterTurn, at);
  if (step.kind !== 'flip') return at;
  return step.axis === 'x'
    ? { ...at, corner: inOriginal(at, { x: at.width, y: 0 }), right: opposite(at.right) }
    : { ...at, corner: inOriginal(at, { x: 0, y: at.height }), down: opposite(at.down) };
}

/** From 0 to 3. */
export const quarterTurns = (degrees: number): number => ((Math.round(degrees / 90) % 4) + 4) % 4;

/** Of what the steps make of an original of this size. */
export function placementOf({ width, height }: Size, steps: readonly Step[] = []): Placement {
  const axes = { corner: { x: 0, y: 0 }, right: { x: 1, y: 0 }, down: { x: 0, y: 1 } };
  return steps.reduce(placementAfter, { width, height, ...axes });
}

/** Whether its rows are the original's columns. */
export const isSideways = ({ right }: Placement): boolean => right.x === 0;

export function isStill({ from, to }: Move): boolean {
  const numbers = ({ width, height, corner, right, down }: Placement): string =>
    [width, height, ...[corner, right, down].flatMap(({ x, y }) => [x, y])].join();
  return numbers(from) === numbers(to);
}

/** A place measured from the picture's corner. */
export function movePlace({ from, to }: Move, place: Point): Point {
  const { x, y } = inOriginal(from, place);
  const along = (axis: Point): number =>
    (x - to.corner.x) * axis.x + (y - to.corner.y) * axis.y + 0;
  return { x: along(to.right), y: along(to.down) };
}

/** A pixel's column and row. */
export function movePixel(move: Move, pixel: Point): Point {
  const { x, y } = movePlace(move, { x: pixel.x + 0.5, y: pixel.y + 0.5 });
  return { x: x - 0.5, y: y - 0.5 };
}

export function moveDirection(move: Move, direction: Point): Point {
  const [tail, tip] = [{ x: 0, y: 0 }, direction].map((place) => movePlace(move, place));
  return { x: tip.x - tail.x, y: tip.y - tail.y };
}

export function moveScanOrder(move: Move, order: ScanOrder): ScanOrder {
  const onward = moveDirection(move, {
    x: order[0] === 'l' ? 1 : -1,
    y: order[1] === 't' ? 1 : -1,
  });
  const isAlongRows = (order[2] === 'x') === (isSideways(move.from) === isSideways(move.to));
  return `${onward.x > 0 ? 'l' : 'r'}${onward.y > 0 ? 't' : 'b'}${isAlongRows ? 'x' : 'y'}`;
}

/** A mask or a map of labels. `outside` gives the n-th pixel where the old picture has none. */
export function moveRaster(
  { from, to }: Move,
  { data }: Raster,
  outside: (n: number) => number,
): Raster {
  const { width, height } = to;
  const back = { from: to, to: from };
  const first = movePixel(back, { x: 0, y: 0 });
  const [right, down] = [moveDirection(back, { x: 1, y: 0 }), moveDirection(back, { x: 0, y: 1 })];
  const SameType = data.constructor as new (length: number) => Raster['data'];
  const moved = new SameType(width * height);
  for (let j = 0, n = 0; j < height; j++) {
    for (let i = 0; i < width; i++, n++) {
      const x = first.x + i * right.x + j * down.x;
      const y = first.y + i * right.y + j * down.y;
      const isInside = x >= 0 && y >= 0 && x < from.width && y < from.height;
      moved[n] = isInside ? data[y * from.width + x] : outside(n);
    }
  }
  return { width, height, data: moved };
}
