import { InputError } from '../../data/errors.ts';
import type { Variance } from '../types.ts';
import type { Observed } from './losses.ts';

/** Copies the points at `indices` with their weights, and returns how many are usable. */
export function observe(
  { data, weights }: Observed,
  indices: Int32Array,
  source: ArrayLike<number>,
  variance: Variance | undefined,
  isCounts: boolean,
): number {
  if (isCounts && variance !== undefined)
    throw new InputError('the Poisson loss takes no variance: the model itself is the variance');
  if (typeof variance === 'object' && variance.length !== source.length) {
    throw new InputError(
      `the variance has ${variance.length} values, but the data have ${source.length}`,
    );
  }
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    const value = source[indices[i]];
    const spread =
      variance === undefined
        ? 1
        : variance === 'poisson'
          ? Math.max(1, value)
          : typeof variance === 'number'
            ? variance
            : variance[indices[i]];
    const usable =
      Number.isFinite(value) && (typeof variance !== 'object' || !Number.isNaN(spread));
    if (usable && !(spread > 0 && spread < Infinity)) {
      throw new InputError(
        `the variance must be above 0, but is ${spread} at point ${indices[i] + 1}`,
      );
    }
    if (isCounts && usable && value < 0) {
      throw new InputError(
        `the Poisson loss needs counts, but point ${indices[i] + 1} is negative (${value}): use least squares`,
      );
    }
    data[i] = usable ? value : 0;
    weights[i] = usable ? 1 / spread : 0;
    if (usable) count++;
  }
  return count;
}
