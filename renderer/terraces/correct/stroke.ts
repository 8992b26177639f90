import type { Point } from '../../../core/terraces/types.ts';
import { clamp, isInside, type Size, type XY } from '../../views/viewport.ts';
import { distance } from '../shapes.ts';

/** As a share of the picture's side: a freehand line keeps points this far apart. */
const SPACING = 1 / 100;

/** The pixels to save for a drawn line, or none if it is too short to have a direction. */
export function lineOf(stroke: XY[], size: Size): Point[] | undefined {
  const isIn = stroke.map((point) => isInside(point, size));
  // Of a part outside the picture, only the points at which it leaves and comes back count.
  const kept = isIn.includes(true)
    ? stroke.filter((_, k) => isIn[k - 1] || isIn[k] || isIn[k + 1])
    : stroke;
  const spacing = SPACING * Math.min(size.width, size.height);
  const line: Point[] = [];
  kept.forEach(({ x, y }, k) => {
    const pixel = {
      x: clamp(Math.floor(x), 0, size.width - 1),
      y: clamp(Math.floor(y), 0, size.height - 1),
    };
    const last = line.at(-1);
    if (!last || distance(last, pixel) > (k === kept.length - 1 ? 0 : spacing)) line.push(pixel);
  });
  return line.length > 1 ? line : undefined;
}
