import type { Quantity } from '../data/quantity.ts';
import { SURVEY_QUANTITIES, TERRACE_QUANTITIES } from '../terraces/quantities.ts';
import type { LevelReport, SurveyRow, TerraceRow } from '../terraces/types.ts';

export interface CsvTable {
  columns: string[];
  rows: (string | number)[][];
}

function tableOf(records: Record<string, string | number>[], columns: string[]): CsvTable {
  return { columns, rows: records.map((record) => columns.map((name) => record[name])) };
}

/** The content of terraces.csv. Scripts rely on the order, so newer quantities come last. */
export function terraceTable({ terraces, rises }: LevelReport, unit: string): CsvTable {
  const described: [string, Quantity][] = Object.entries(TERRACE_QUANTITIES);
  const [first, newer] = [false, true].map((isNewer) =>
    described.filter(([, { since }]) => Boolean(since) === isNewer).map(([name]) => name),
  );
  const record = (row: TerraceRow, k: number): Record<string, string | number> => {
    const rise = rises.find(({ upper }) => upper === k + 1);
    return { ...row, label: k + 1, unit, rise: rise?.value ?? NaN, riseStd: rise?.std ?? NaN };
  };
  return tableOf(terraces.map(record), ['label', ...first, 'unit', 'rise', 'riseStd', ...newer]);
}

/** The content of survey.csv. */
export function surveyTable(survey: SurveyRow[], unit: string): CsvTable {
  const records = survey.map(({ unitStep, ...row }) => ({
    ...row,
    unitStep: unitStep.value,
    unitStepStd: unitStep.std,
    unit,
  }));
  return tableOf(records, [...Object.keys(SURVEY_QUANTITIES), 'unit']);
}
