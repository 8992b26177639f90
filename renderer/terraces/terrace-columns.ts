import { displayScale, formatMeasured } from '../../core/data/units.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import { shortNumber } from '../shell/text.ts';
import { withUnit } from '../views/scale.ts';

export interface TerraceColumn {
  heading: string;
  hint: string;
  /** One for each terrace. */
  cells: string[];
}

/** Signed, and no finer than the step's error or about a thousandth of the step. */
export function formatDeviation(deviation: number, step: number, std: number): string {
  if (!Number.isFinite(deviation)) return '–';
  const power = Math.floor(Math.log10(Math.max(step / 1000, std || 0)));
  const rounded = Math.round(deviation / 10 ** power) * 10 ** power;
  const text = power < 0 && power >= -4 ? rounded.toFixed(-power) : shortNumber(rounded);
  return `${rounded > 0 ? '+' : ''}${text}`;
}

/** The terrace table as the window and the report show it. */
export function terraceColumns(
  { terraces, unitStep, distribution }: LevelReport,
  heightUnit: string,
): TerraceColumn[] {
  // One unit for the whole table, suited to the first step.
  const { factor, unit } = displayScale(terraces[1]?.height ?? terraces[0].scale, heightUnit);
  const column = (
    heading: string,
    hint: string,
    cell: (terrace: LevelReport['terraces'][number], index: number) => string,
  ): TerraceColumn => ({ heading, hint, cells: terraces.map(cell) });
  return [
    unitStep &&
      column('Level', 'Unit steps above the lowest terrace', ({ level }) => String(level)),
    column(
      withUnit('Height', unit),
      'Above the lowest terrace, with its standard uncertainty',
      ({ height, std }, k) => (k === 0 ? '0' : formatMeasured(height * factor, std * factor, '')),
    ),
    unitStep &&
      column(
        'Deviation',
        'From the ladder of unit steps that fits all terraces best',
        ({ deviation }) =>
          formatDeviation(deviation * factor, unitStep.value * factor, unitStep.std * factor),
      ),
    column(
      'Width',
      'Scale of the terrace’s distribution, in the unit of the heights',
      ({ scale }) => shortNumber(scale * factor, 2),
    ),
    distribution === 't' && column('ν', 'Degrees of freedom', ({ df }) => shortNumber(df, 3)),
    column(
      'Area',
      'Share of the fitted pixels',
      ({ fraction }) => `${(100 * fraction).toFixed(1)}%`,
    ),
  ].flatMap((each) => each || []);
}
