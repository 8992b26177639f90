import type { Location } from './dataset.ts';

type Pair = [number, number];

/** A scan or a grid, or as much as is needed of other spectra. */
export interface Located {
  location?: Location;
  width: number;
  height: number;
  pixelSize?: Pair;
}

function turned([x, y]: Pair, degrees: number): Pair {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  return [cos * x - sin * y, sin * x + cos * y];
}

/** On the sample: each spectrum's point, or the corners of a grid's frame. */
function pointsOf({ location, width, height, pixelSize }: Located): Pair[] {
  if (location && 'points' in location) return location.points;
  if (!location || !pixelSize) return [];
  return [
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([right, up]) => {
    const [x, y] = turned(
      [(right * width * pixelSize[0]) / 2, (up * height * pixelSize[1]) / 2],
      location.angle,
    );
    return [location.centre[0] + x, location.centre[1] + y];
  });
}

/**
 * Where spectra were taken, in pixels from a scan's top left corner. For a grid these are the four
 * corners of its frame. There are none if either file does not say where it lies.
 */
export function placesOnScan(spectra: Located, scan: Located): { x: number; y: number }[] {
  const { location, width, height, pixelSize } = scan;
  if (!location || !('centre' in location) || !pixelSize) return [];
  return pointsOf(spectra).map(([x, y]) => {
    const [right, up] = turned([x - location.centre[0], y - location.centre[1]], -location.angle);
    return { x: width / 2 + right / pixelSize[0], y: height / 2 - up / pixelSize[1] };
  });
}
