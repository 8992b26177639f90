import { formatMeasured, formatQuantity } from '../../core/data/units.ts';
import type { TitledTable } from '../../core/figures/report-page.ts';
import type { LevelReport } from '../../core/terraces/types.ts';

/** The heights that a report has beside its terraces, as the window and the PDF show them. */
export function findingTables(report: LevelReport, unit: string): TitledTable[] {
  const { unitStep, rises, otherLevels, dislocations } = report;
  const tables: TitledTable[] = [
    {
      title: 'Rises',
      headings: ['Between terraces', 'Rise'],
      rows: (unitStep ? [] : rises).map(({ lower, upper, value, std }) => [
        `${lower} and ${upper}`,
        formatMeasured(value, std, unit),
      ]),
    },
    {
      title: 'Other levels, not terraces',
      headings: ['#', 'Height above its terrace', 'Area'],
      rows: otherLevels.map(({ value, std, fraction }, k) => [
        String(k + 1),
        formatMeasured(value, std, unit),
        `${(100 * fraction).toFixed(1)}%`,
      ]),
    },
    {
      title: 'Screw dislocations',
      headings: ['#', 'Column, row', 'Rise in one turn'],
      rows: dislocations.map(({ x, y, rise }, k) => [
        String(k + 1),
        `${Math.round(x)}, ${Math.round(y)}`,
        `${formatQuantity(Math.abs(rise), unit)} ${rise < 0 ? 'clockwise' : 'anticlockwise'}`,
      ]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}
