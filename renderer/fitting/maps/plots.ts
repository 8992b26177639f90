import { displayScale } from '../../../core/data/units.ts';
import type { Grid, Picture } from '../../../electron/ipc/types.ts';
import type { Plot } from '../../views/plot.ts';
import { withUnit } from '../../views/scale.ts';
import type { MapLayer } from './layers.ts';

const BINS = 32;

export interface Trace {
  label: string;
  colour: string;
  at: (pixel: number) => number;
}

export interface Row extends Grid {
  row: number;
  /** In metres, where the map has a scale. */
  pixelWidth?: number;
  /** What a step counts otherwise. */
  noun: 'pixels' | 'frames';
}

export function profilePlot(title: string, traces: Trace[], along: Row): Plot {
  const { rows, columns, row, pixelWidth, noun } = along;
  const { factor, unit } = pixelWidth
    ? displayScale(columns * pixelWidth, 'm')
    : { factor: 1, unit: noun };
  const x = Array.from({ length: columns }, (_, column) => column * (pixelWidth ?? 1) * factor);
  return {
    x: withUnit(rows > 1 ? `Position along row ${row}` : 'Position', unit),
    y: title,
    wholeX: !pixelWidth,
    legend: traces.length > 1,
    series: traces.map(({ label, colour, at }) => ({
      label,
      colour,
      x,
      y: x.map((_, column) => at(row * columns + column)),
      style: columns > 100 ? 'line' : 'marks',
    })),
  };
}

/** Of the values within the picture's range, at the middle of each bin. */
export function histogramPlot({ title, unit = '' }: MapLayer, { values, range }: Picture): Plot {
  const [low, high] = range;
  const width = (high - low) / BINS;
  const y = new Array<number>(width > 0 ? BINS : 1).fill(0);
  for (const value of values ?? [])
    if (value >= low && value <= high)
      y[Math.min(y.length - 1, Math.floor((value - low) / width) || 0)]++;
  const x = y.map((_, bin) => low + (bin + 0.5) * width);
  return {
    x: withUnit(title, unit),
    y: 'Pixels',
    series: [{ label: 'Pixels', x, y, style: 'bars', colour: '--accent' }],
  };
}
