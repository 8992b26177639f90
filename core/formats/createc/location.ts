import type { Location } from '../../data/dataset.ts';
import type { Header } from './header.ts';

/**
 * The offsets count backwards and name the middle of the frame's top edge, and y runs down.
 * `right` and `down` are in metres from there. The sense of a turned frame is not known.
 */
export function positionOf(
  header: Header,
  perCount: number[],
  [right, down]: number[],
): [number, number] | undefined {
  const x = right - header.number('Scanrotoffx') * perCount[0];
  const y = header.number('Scanrotoffy') * perCount[1] - down;
  return header.number('Rotation') === 0 && Number.isFinite(x + y) ? [x, y] : undefined;
}

/** `length` is that of the frame along y, in metres. */
export function scanLocation(
  header: Header,
  perCount: number[],
  length: number,
): { location?: Location } {
  const centre = positionOf(header, perCount, [0, length / 2]);
  return centre ? { location: { centre, angle: 0 } } : {};
}
