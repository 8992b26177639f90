import type { LevelReport, SurveyRow } from '../../core/terraces/types.ts';
import type { Table } from '../views/table.ts';

const TERRACE_COLUMNS = ['level', 'height', 'std', 'deviation', 'scale', 'df', 'fraction'] as const;

/** Both tables have the columns that the command line writes. */
export const terraceTable = ({ terraces }: LevelReport, unit: string): Table => ({
  columns: ['label', ...TERRACE_COLUMNS, 'unit'],
  rows: terraces.map((row, k) => [k + 1, ...TERRACE_COLUMNS.map((name) => row[name] ?? NaN), unit]),
});

export const surveyTable = (survey: SurveyRow[], unit: string): Table => ({
  columns: ['degree', 'edgeWidth', 'unitStep', 'unitStepStd', 'residual', 'pixels', 'unit'],
  rows: survey.map(({ degree, edgeWidth, unitStep, residual, pixels }) => [
    degree,
    edgeWidth,
    unitStep.value,
    unitStep.std,
    residual,
    pixels,
    unit,
  ]),
});
