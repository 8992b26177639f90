import type { FitReport, ModelState } from '../types.ts';
import { linesIn } from './build.ts';

/** Areas in counts, by line. `std` is NaN for a line that ended at 0. */
export type LineIntensities = Record<string, { intensity: number; std: number }>;

/** Of each active family's alpha line, or of `all` active lines. */
export function lineIntensities(
  model: ModelState,
  { parameters }: FitReport,
  all = false,
): LineIntensities {
  return Object.fromEntries(
    linesIn(model).flatMap(({ line: { name, alpha } }) => {
      const area = parameters[`${name}.A`];
      return area && (all || name === alpha)
        ? [[name, { intensity: area.value, std: area.std }]]
        : [];
    }),
  );
}
