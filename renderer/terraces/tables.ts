import type { SurveyRow } from '../../core/terraces/types.ts';
import type { Table } from '../views/table.ts';

/** With the columns that the command line writes. */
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
