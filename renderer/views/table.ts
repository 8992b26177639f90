import type { Requests } from '../../electron/ipc/requests.ts';
import type { Plot, Series } from './plot.ts';

export type Table = Pick<Requests['exportTable'], 'columns' | 'rows'>;

/** Fifteen digits leave out the noise of a change of unit, and nothing else. */
const tidy = (value = NaN): number => Number(value.toPrecision(15));

/** In the units of the axes. Series share one x column if they can, or else have one each. */
export function plotTable(plot: Plot): Table {
  const [first] = plot.series;
  const sharesX = ({ x }: Series): boolean =>
    x.length === first.x.length && x.every((at, i) => at === first.x[i]);
  const yColumn = ({ label, y, right }: Series): [string, number[]] => {
    const axis = (right && plot.right) || plot.y;
    return [axis.startsWith(label) ? axis : `${label}: ${axis}`, y];
  };
  const columns: [string, number[]][] = plot.series.every(sharesX)
    ? [[plot.x, first.x], ...plot.series.map(yColumn)]
    : plot.series.flatMap((series) => [[`${series.label}: ${plot.x}`, series.x], yColumn(series)]);
  const length = Math.max(...columns.map(([, values]) => values.length));
  return {
    columns: columns.map(([name]) => name),
    rows: Array.from({ length }, (_, i) => columns.map(([, values]) => tidy(values[i]))),
  };
}
