import { displayScale } from '../../core/data/units.ts';
import type { Measured, SurveyRow } from '../../core/terraces/types.ts';
import { categoryColour } from '../../core/figures/colours.ts';
import type { Plot, Series } from '../views/plot.ts';
import { withUnit } from '../views/scale.ts';

export const valuesOf = (rows: SurveyRow[], key: 'degree' | 'edgeWidth'): number[] =>
  [...new Set(rows.map((row) => row[key]))].sort((a, b) => a - b);

/** One line for each edge width, between the bounds of the reported step. */
export function surveyPlot(rows: SurveyRow[], reported: Measured, heightUnit: string): Plot {
  const { factor, unit } = displayScale(reported.value, heightUnit);
  const lines = valuesOf(rows, 'edgeWidth').map((width, index): Series => {
    const own = rows.filter((row) => row.edgeWidth === width);
    return {
      label: `Edge ${width} px`,
      x: own.map((row) => row.degree),
      y: own.map((row) => row.unitStep.value * factor),
      style: 'marks',
      // With the edges left in, the step is often so far off that the other lines would coincide.
      hidden:
        width === 0 &&
        own.every((row) => Math.abs(row.unitStep.value - reported.value) > 10 * reported.std),
      colour: categoryColour(index),
    };
  });
  const degrees = valuesOf(rows, 'degree');
  const [low, high] = [-1, 1].map((sign) =>
    degrees.map(() => (reported.value + sign * reported.std) * factor),
  );
  const bounds: Series = {
    label: 'Reported ± uncertainty',
    // The NaN lifts the pen between the two bounds.
    x: [...degrees, degrees[0], ...degrees],
    y: [...low, NaN, ...high],
    style: 'dashes',
    colour: '--muted',
  };
  return {
    x: 'Degree',
    y: withUnit('Unit step', unit),
    wholeX: true,
    legend: true,
    series: [...lines, bounds],
  };
}
