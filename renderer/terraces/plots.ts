import { displayScale, type DisplayScale } from '../../core/data/units.ts';
import { categoryColour } from '../../core/figures/colours.ts';
import type { Profile } from '../../core/processing/profile.ts';
import type { TerraceWidth } from '../../core/terraces/surface/staircase-shape.ts';
import type { Progress, Trace } from '../../core/terraces/types.ts';
import type { FitPlots } from '../../electron/ipc/measure-requests.ts';
import type { Plot, Series } from '../views/plot.ts';
import { withUnit } from '../views/scale.ts';
import { profileLetter } from './measure/profile-marks.ts';

const times = (values: number[], factor: number): number[] => values.map((value) => value * factor);

export const scaleFor = (values: number[], unit: string): DisplayScale =>
  displayScale(
    values.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0),
    unit,
  );

export function objectivePlot({ value, change }: Trace, x = value.map((_, index) => index)): Plot {
  // A logarithmic axis has no place for a change of zero.
  const size = change.map((step) => Math.abs(step) || NaN);
  return {
    x: 'Iteration',
    y: 'Objective',
    right: 'Relative change',
    wholeX: true,
    legend: true,
    series: [
      { label: 'Objective', x, y: value, style: 'line', colour: '--accent' },
      { label: 'Change', x, y: size, style: 'dashes', colour: '--muted', right: true },
    ],
  };
}

export const livePlot = (steps: Progress[]): Plot =>
  objectivePlot(
    { value: steps.map((step) => step.objective), change: steps.map((step) => step.change) },
    steps.map((step) => step.iteration),
  );

export function histogramPlot(
  { centres, density, components }: FitPlots['histogram'],
  heightUnit: string,
  title = 'Levelled height',
): Plot {
  const { factor, unit } = scaleFor(centres, heightUnit);
  const x = times(centres, factor);
  const series = (label: string, y: number[], style: Series['style'], colour: string): Series => ({
    label,
    x,
    y: times(y, 1 / factor),
    style,
    colour,
  });
  const mixture = centres.map((_, bin) => components.reduce((sum, curve) => sum + curve[bin], 0));
  return {
    x: withUnit(title, unit),
    y: withUnit('Density', unit && `1/${unit}`),
    series: [
      ...components.map((curve, k) => series(`Terrace ${k + 1}`, curve, 'line', categoryColour(k))),
      ...(components.length > 0 ? [series('Mixture', mixture, 'dashes', '--muted')] : []),
      series('Measured', density, 'bars', components.length > 0 ? '--muted' : '--accent'),
    ],
  };
}

export function creepPlot(
  { order, measured, fitted }: FitPlots['creep'],
  heightUnit: string,
  title: string,
): Plot {
  const { factor, unit } = scaleFor(measured, heightUnit);
  return {
    x: 'Acquisition order (pixels)',
    y: withUnit(title, unit),
    legend: true,
    series: [
      {
        label: 'Fitted creep',
        x: order,
        y: times(fitted, factor),
        style: 'line',
        colour: '--accent',
      },
      {
        label: 'Less polynomial and terrace',
        x: order,
        y: times(measured, factor),
        style: 'dots',
        colour: '--muted',
      },
    ],
  };
}

export function widthPlot({ binWidth, shares }: TerraceWidth['distribution']): Plot {
  // An empty bin at the end, or the last bar would be cut in half.
  const y = times([...shares, 0], 100);
  const centres = y.map((_, bin) => (bin + 0.5) * binWidth);
  const { factor, unit } = scaleFor(centres, 'm');
  return {
    x: withUnit('Terrace width', unit),
    y: 'Share (%)',
    series: [{ label: 'Share', x: times(centres, factor), y, style: 'bars', colour: '--accent' }],
  };
}

/** With the factors that take distances and heights to the axes' units. */
export function profilePlot(
  profiles: Profile[],
  title: string,
  units: { unit: string; distanceUnit: string },
): Plot & { factors: { x: number; y: number } } {
  const along = scaleFor(
    profiles.flatMap(({ distance }) => distance),
    units.distanceUnit,
  );
  const up = scaleFor(
    profiles.flatMap(({ height }) => height),
    units.unit,
  );
  return {
    x: withUnit('Distance', along.unit),
    y: withUnit(title, up.unit),
    factors: { x: along.factor, y: up.factor },
    series: profiles.map(({ distance, height }, k) => ({
      label: profileLetter(k),
      x: times(distance, along.factor),
      y: times(height, up.factor),
      style: 'line',
      colour: categoryColour(k),
    })),
  };
}
