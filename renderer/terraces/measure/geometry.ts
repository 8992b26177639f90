import { acrossLine } from '../../../core/processing/profile.ts';
import { clamp, pixelAspect, type Size, type XY } from '../../views/viewport.ts';
import type { ProfileLine } from './measures.ts';

type Picture = Size & { pixelSize?: [number, number] };
type Ends = Pick<ProfileLine, 'from' | 'to'>;

/** Ends lie on pixels' centres, so that the command line can be given the same line. */
export const nearestCentre = ({ x, y }: XY, { width, height }: Size): XY => ({
  x: clamp(Math.floor(x), 0, width - 1) + 0.5,
  y: clamp(Math.floor(y), 0, height - 1) + 0.5,
});

export const samePlace = (a: XY, b: XY): boolean => a.x === b.x && a.y === b.y;

export const pointAlong = ({ from, to }: Ends, share: number): XY => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
});

/** Where the cursors are, as shares of the line: on the points of the profile that they read. */
export function cursorsOf({ from, to, cursors = [0.25, 0.75] }: ProfileLine): number[] {
  const steps = Math.max(1, Math.ceil(Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y))));
  return cursors.map((share) => Math.round(share * steps) / steps);
}

/** As seen on the screen, in widths of a pixel. */
export const apart = (a: XY, b: XY, picture: Picture): number =>
  Math.hypot(a.x - b.x, (a.y - b.y) * pixelAspect(picture));

export function distanceToLine(at: XY, line: Ends, picture: Picture): number {
  const [toFrom, toEnd, length] = [
    apart(at, line.from, picture),
    apart(at, line.to, picture),
    apart(line.from, line.to, picture),
  ];
  // The law of cosines gives the foot of the perpendicular.
  const share = (toFrom ** 2 - toEnd ** 2 + length ** 2) / (2 * length ** 2) || 0;
  return apart(at, pointAlong(line, clamp(share, 0, 1)), picture);
}

/** Moves two points alike by whole pixels, as far as keeps both in the picture. */
export function shifted([a, b]: [XY, XY], start: XY, end: XY, size: Size): [XY, XY] {
  const by = (axis: 'x' | 'y', side: number): number =>
    clamp(
      Math.round(end[axis] - start[axis]),
      Math.ceil(-Math.min(a[axis], b[axis])),
      Math.floor(side - Math.max(a[axis], b[axis])),
    );
  const [x, y] = [by('x', size.width), by('y', size.height)];
  return [
    { x: a.x + x, y: a.y + y },
    { x: b.x + x, y: b.y + y },
  ];
}

/** The corners of the band that is averaged, and its size in metres, or else in pixels. */
export function bandOf(
  { from, to, width }: ProfileLine,
  [perX, perY] = [1, 1],
): { corners: XY[]; length: number; breadth: number } {
  const across = acrossLine(from, to, [perX, perY]);
  const beside = ({ x, y }: XY, side: number): XY => ({
    x: x + (side * width * across.x) / 2,
    y: y + (side * width * across.y) / 2,
  });
  return {
    corners: [beside(from, 1), beside(to, 1), beside(to, -1), beside(from, -1)],
    length: Math.hypot((to.x - from.x) * perX, (to.y - from.y) * perY),
    breadth: width * Math.hypot(across.x * perX, across.y * perY),
  };
}
