import type { Point } from '../../core/terraces/types.ts';
import { clamp, type Size, type XY } from '../views/viewport.ts';

export const within = ({ x, y }: XY, size: Size): XY => ({
  x: clamp(x, 0, size.width),
  y: clamp(y, 0, size.height),
});

export const distance = (a: XY, b: XY): number => Math.hypot(a.x - b.x, a.y - b.y);

export const pixelCentre = ({ x, y }: Point): XY => ({ x: x + 0.5, y: y + 0.5 });

/** The corners of a rectangle on whole pixels, or none when it holds no pixel. */
export function rectangle(from: XY, to: XY, size: Size): XY[] {
  const [a, b] = [from, to].map(({ x, y }) => within({ x: Math.round(x), y: Math.round(y) }, size));
  return a.x === b.x || a.y === b.y ? [] : [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }];
}

/** Takes away the seed that was clicked, or else adds one. */
export function toggleSeed(seeds: Point[], at: XY, reach: number): Point[] {
  const pixel = { x: Math.floor(at.x), y: Math.floor(at.y) };
  const hit = seeds.findIndex((seed) => distance(seed, pixel) <= reach);
  return hit < 0 ? [...seeds, pixel] : seeds.filter((_, index) => index !== hit);
}
