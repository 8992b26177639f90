import { formatMeasured } from '../data/units.ts';
import type { FitReport, ModelState, ParameterState } from './types.ts';

export interface TableOptions {
  onlyFree?: boolean;
  onlyActive?: boolean;
}

function remarks({ free, min, max, twin }: ParameterState, atBound: boolean): string {
  if (twin !== undefined) return `= ${twin}`;
  if (!free) return 'fixed';
  return [min !== null && `≥ ${min}`, max !== null && `≤ ${max}`, atBound && 'at its bound']
    .filter(Boolean)
    .join(', ');
}

/** The current values as aligned text, with errors where the report has them. */
export function parameterTable(
  model: ModelState,
  report?: FitReport,
  { onlyFree, onlyActive }: TableOptions = {},
): string {
  const rows = model.components
    .filter(({ active }) => active || !onlyActive)
    .flatMap(({ name, type, active, parameters }) => [
      [`${name} (${type}${active ? '' : ', off'})`, '', ''],
      ...Object.entries(parameters)
        .filter(([, { free, twin }]) => !onlyFree || (free && twin === undefined))
        .map(([parameter, state]) => {
          const { std = NaN, atBound = false } = report?.parameters[`${name}.${parameter}`] ?? {};
          const value =
            std > 0
              ? formatMeasured(state.value, std, '')
              : String(Number(state.value.toPrecision(7)));
          return [`  ${parameter}`, value, remarks(state, atBound)];
        }),
    ]);
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map(([name, value, note]) =>
      `${name.padEnd(widths[0])}  ${value.padEnd(widths[1])}  ${note}`.trimEnd(),
    )
    .join('\n');
}
