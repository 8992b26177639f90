import { range, zeroRows } from '../../numerics/vectors.ts';
import type { CompiledModel } from '../solver/compiled-model.ts';

export interface Shifted {
  values: Float64Array;
  /** For each point, the derivative by each unknown. */
  rows: Float64Array[];
}

/** The model, with its parameters as last evaluated, at points moved along x. */
export function shiftedModel(
  model: CompiledModel,
  shifts: Float64Array,
  withRows = false,
): Shifted {
  const { grid, widths } = model.points;
  const count = shifts.length;
  const moved = grid.x.map((x, i) => x + shifts[i]);
  // Components expect x to ascend.
  const order = range(count).sort((a, b) => moved[a] - moved[b]);
  const x = Float64Array.from(order, (i) => moved[i]);
  const parameters = model.parameterValues();
  const values = new Float64Array(count);
  const rows = zeroRows(withRows ? count : 0, model.columns.length);
  for (const { shape, offset, curve: original } of model.terms) {
    const slopes = original.slopes.map((slope) => slope && new Float64Array(count));
    const curve = { values: new Float64Array(count), slopes, from: 0, to: count };
    const own = parameters.subarray(offset, offset + slopes.length);
    shape.kernel({ x, truncate: false })(own, curve, withRows);
    for (let n = curve.from; n < curve.to; n++)
      values[order[n]] += curve.values[n] * (widths?.[order[n]] ?? 1);
    slopes.forEach((slope, p) => {
      if (!slope || !withRows) return;
      model.parameterSlopes(offset + p).forEach((factor, j) => {
        for (let n = curve.from; n < curve.to && factor !== 0; n++)
          rows[order[n]][j] += factor * slope[n] * (widths?.[order[n]] ?? 1);
      });
    });
  }
  return { values, rows };
}
