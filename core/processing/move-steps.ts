import { clamp } from '../numerics/vectors.ts';
import {
  isStill,
  moveDirection,
  movePixel,
  movePlace,
  placementAfter,
  placementOf,
  type Move,
  type Size,
} from './placement.ts';
import type { Step } from './types.ts';

/** The step that does the same to the same part of the surface, in another picture of it. */
export function moveStep<Kind extends Step>(move: Move, step: Kind): Kind {
  if (isStill(move)) return step;
  const { from, to } = move;
  if (step.kind === 'points')
    return { ...step, points: step.points.map((point) => movePixel(move, point)) };
  if (step.kind === 'crop') {
    const [a, b] = [
      { x: step.x, y: step.y },
      { x: step.x + step.width, y: step.y + step.height },
    ]
      .map((corner) => movePlace(move, corner))
      .map(({ x, y }) => ({ x: clamp(x, 0, to.width), y: clamp(y, 0, to.height) }));
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    return { ...step, x, y, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
  }
  if (step.kind !== 'notch') return step;
  const wave = moveDirection(move, { x: step.x / from.width, y: -step.y / from.height });
  const radius = step.radius * Math.sqrt((to.width * to.height) / (from.width * from.height));
  return { ...step, x: wave.x * to.width, y: 0 - wave.y * to.height, radius };
}

/**
 * The `edited` list, in which each step that is also in `before` keeps its place on the surface,
 * although a crop, flip or turn above it has come, gone or changed.
 */
export function keepPlaces(original: Size, before: Step[], edited: Step[]): Step[] {
  let to = placementOf(original);
  return edited.map((step) => {
    const index = before.indexOf(step);
    const from = index < 0 ? to : placementOf(original, before.slice(0, index));
    const moved = moveStep({ from, to }, step);
    to = placementAfter(to, moved);
    return moved;
  });
}
