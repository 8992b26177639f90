import { lineMinimum } from '../../numerics/line-minimum.ts';
import type { LocalMethod } from './scaled.ts';

/** In scaled units. Short, since a line search lengthens it as needed. */
const INITIAL_STEP = 0.1;

/** Powell's conjugate directions: each sweep's net move replaces the direction that gained most. */
export const powell: LocalMethod = (scaled) => {
  let point = scaled.start;
  let value = scaled.value(point);
  const directions: Float64Array[] = Array.from(point, (_, j) =>
    point.map((__, k) => (j === k ? INITIAL_STEP : 0)),
  );
  const search = (direction: Float64Array): number => {
    const at = (length: number): Float64Array => scaled.along(point, direction, length);
    const found = lineMinimum((length) => scaled.value(at(length)), value, true);
    const gain = value - found.value;
    [point, value] = [at(found.length), found.value];
    return gain;
  };

  scaled.run.iterate(5 + 3 * scaled.size, () => {
    const [from, before] = [point, value];
    const gains = directions.map(search);
    const move = point.map((z, j) => z - from[j]);
    search(move);
    directions.splice(gains.indexOf(Math.max(...gains)), 1);
    directions.push(move);
    return before - value > scaled.negligible;
  });
};
