import type { LevelReport } from '../terraces/types.ts';

const FIELDS = ['level', 'height', 'std', 'deviation', 'scale', 'df', 'fraction'] as const;

/** The content of terraces.csv. Scripts rely on the order, so new columns go at the end. */
export function terraceTable(
  { terraces, rises }: LevelReport,
  unit: string,
): { columns: string[]; rows: (string | number)[][] } {
  return {
    columns: ['label', ...FIELDS, 'unit', 'rise', 'riseStd'],
    rows: terraces.map((row, k) => {
      const rise = rises.find(({ upper }) => upper === k + 1);
      return [
        k + 1,
        ...FIELDS.map((name) => row[name]),
        unit,
        rise?.value ?? NaN,
        rise?.std ?? NaN,
      ];
    }),
  };
}
