import type { Point } from './pages.ts';

/** In steps of the grid: rounding stays far below it, and points placed by hand do not. */
const GREATEST_MISPLACEMENT = 0.1;
const QUARTER_TURN = Math.PI / 2;

export interface Grid {
  width: number;
  height: number;
  /** x and y in metres. */
  pixel: number[];
  centre: Point;
  angle: number;
  /** How many spectra were taken in a row at each place. */
  repeats: number;
  /** The pixel of each place, in the order of the visits. */
  cells: number[];
}

/**
 * The full rectangular grid that the points form, in whatever order its lines were run. Of its
 * four ways up, the one nearest to `scanAngle` (degrees) is taken, so that it lies as the scan does.
 */
export function findGrid(points: Point[], scanAngle: number): Grid | undefined {
  const same = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1];
  const repeats = points.findIndex((point) => !same(point, points[0]));
  if (repeats < 1 || points.length % repeats !== 0) return undefined;
  if (!points.every((point, n) => same(point, points[n - (n % repeats)]))) return undefined;
  const [x0, y0] = points[0];
  const places = points.filter((_, n) => n % repeats === 0).map(([x, y]) => [x - x0, y - y0]);
  const perLine = firstLineLength(places);
  if (perLine < 2 || places.length % perLine !== 0) return undefined;

  const fast = Math.atan2(places[perLine - 1][1], places[perLine - 1][0]);
  const turns = Math.round(((scanAngle * Math.PI) / 180 - fast) / QUARTER_TURN);
  const angle = fast + turns * QUARTER_TURN;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const lines = places.length / perLine;
  const [width, height] = turns % 2 === 0 ? [perLine, lines] : [lines, perLine];
  const across = steps(
    places.map(([x, y]) => x * cos + y * sin),
    width,
  );
  const up = steps(
    places.map(([x, y]) => y * cos - x * sin),
    height,
  );
  if (!across || !up) return undefined;
  const cells = across.indices.map((column, n) => (height - 1 - up.indices[n]) * width + column);
  if (new Set(cells).size < cells.length) return undefined;
  return {
    width,
    height,
    pixel: [across.step, up.step],
    centre: [
      x0 + across.middle * cos - up.middle * sin,
      y0 + across.middle * sin + up.middle * cos,
    ],
    angle: (angle * 180) / Math.PI,
    repeats,
    cells,
  };
}

/** How many places pass before the tip first turns by more than 45°, or −1. */
function firstLineLength(places: number[][]): number {
  const [ux, uy] = places[1];
  return places.findIndex(([x, y], n) => {
    if (n === 0) return false;
    const [dx, dy] = [x - places[n - 1][0], y - places[n - 1][1]];
    return dx * ux + dy * uy <= Math.abs(dx * uy - dy * ux);
  });
}

function steps(
  positions: number[],
  count: number,
): { step: number; middle: number; indices: number[] } | undefined {
  const low = positions.reduce((a, b) => Math.min(a, b));
  const high = positions.reduce((a, b) => Math.max(a, b));
  const step = (high - low) / (count - 1);
  const exact = positions.map((position) => (position - low) / step);
  if (!exact.every((i) => Math.abs(i - Math.round(i)) <= GREATEST_MISPLACEMENT)) return undefined;
  return { step, middle: (low + high) / 2, indices: exact.map(Math.round) };
}
