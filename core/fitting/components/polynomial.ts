import { InputError } from '../../data/errors.ts';
import { chebyshevAsPowers, chebyshevTable, powersAsChebyshev } from '../../numerics/chebyshev.ts';
import { median } from '../../numerics/statistics.ts';
import { addScaled, range, zeroRows } from '../../numerics/vectors.ts';
import { plain, type ComponentType, type Kernel, type Shape } from './definition.ts';

const MAX_ORDER = 20;

/** A weighted sum of fixed curves. */
function linearKernel(columns: Float64Array[]): Kernel {
  let slopesWritten = false;
  return (parameters, { values, slopes }, withSlopes) => {
    values.fill(0);
    for (let j = 0; j < columns.length; j++) addScaled(values, parameters[j], columns[j]);
    if (!withSlopes || slopesWritten) return;
    slopes.forEach((slope, j) => slope?.set(columns[j]));
    slopesWritten = true;
  };
}

/** Row p holds the coefficients of 1, v, v², … in (offset + factor · v)ᵖ. */
function binomials(order: number, offset: number, factor: number): Float64Array[] {
  const rows = zeroRows(order + 1, order + 1);
  rows[0][0] = 1;
  for (let p = 1; p <= order; p++) {
    for (let k = 0; k <= p; k++)
      rows[p][k] = offset * rows[p - 1][k] + factor * (rows[p - 1][k - 1] ?? 0);
  }
  return rows;
}

function product(left: Float64Array[], right: Float64Array[]): Float64Array[] {
  return left.map((row) => {
    const result = new Float64Array(row.length);
    row.forEach((value, k) => addScaled(result, value, right[k]));
    return result;
  });
}

/** Powers of x are nearly parallel far from 0, so the fit uses Chebyshev terms over its range. */
function conditioned(order: number): Shape['conditioned'] {
  return ({ x }) => {
    const middle = (x[0] + x[x.length - 1]) / 2;
    const half = x[x.length - 1] - middle || 1;
    return {
      kernel: linearKernel(
        chebyshevTable(
          order,
          x.map((value) => (value - middle) / half),
        ),
      ),
      basis: product(chebyshevAsPowers(order), binomials(order, -middle / half, 1 / half)),
      inverse: product(binomials(order, middle, half), powersAsChebyshev(order)),
    };
  };
}

export const Polynomial: ComponentType = {
  role: 'background',
  dimensions: [1],
  options: ['order'],
  shape: ({ order = 2 }) => {
    if (typeof order !== 'number' || !Number.isInteger(order) || order < 0 || order > MAX_ORDER) {
      throw new InputError(
        `the order must be a whole number from 0 to ${MAX_ORDER}, not ${String(order)}`,
      );
    }
    return {
      parameters: range(order + 1).map((power) => plain(`a${power}`, 0)),
      isLinearIn: () => true,
      kernel: ({ x }) =>
        linearKernel(range(order + 1).map((power) => x.map((value) => value ** power))),
      conditioned: conditioned(order),
    };
  },
};

export const Offset: ComponentType = {
  role: 'background',
  dimensions: [1, 2],
  shape: () => ({
    parameters: [plain('offset', 0)],
    isLinearIn: () => true,
    estimate: ({ data }) => ({ offset: median(data) }),
    kernel: ({ x }) => linearKernel([x.map(() => 1)]),
  }),
};
