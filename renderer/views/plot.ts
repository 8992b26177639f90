import type { ChartConfiguration, Scale, ScatterDataPoint } from 'chart.js';
import type { FigureSeries } from '../../core/figures/series-shapes.ts';
import { shortNumber } from '../shell/text.ts';
import { roundTicks } from './scale.ts';
import type { XY } from './viewport.ts';

/** Its colour may be a CSS colour, or the name of a colour of the theme such as `--accent`. */
export type Series = FigureSeries;

/** Where the data are drawn, in screen pixels from the corner of the canvas. */
export type PlotArea = Record<'left' | 'top' | 'width' | 'height', number>;

/** The data's area, with the values at its edges after any zoom. */
export type PlotFrame = PlotArea & Record<'x' | 'y', [number, number]>;

/** Screen pixels from the left and from the top of the data's area. */
export const placeIn = (
  { x: [x0, x1], y: [y0, y1], width, height }: PlotFrame,
  x: number,
  y = 0,
): XY => ({
  x: (width * (x - x0)) / (x1 - x0),
  y: (height * (y1 - y)) / (y1 - y0),
});

/** The x of a place so many screen pixels from the left of the data's area. */
export const valueAt = ({ x: [low, high], width }: PlotFrame, left: number): number =>
  low + ((high - low) * left) / width;

export interface Plot {
  x: string;
  y: string;
  right?: string;
  /** Of the left axis, which then leaves out values of 0 and below. */
  logarithmic?: boolean;
  /** Fixes the x axis and the plot's margins, so that plots above one another line up. */
  xRange?: [number, number];
  yMin?: number;
  /** At most this many, for a low plot, where skipping ticks could skip the 0. */
  yTicks?: number;
  wholeX?: boolean;
  legend?: boolean;
  series: Series[];
}

type LineChart = ChartConfiguration<'line', ScatterDataPoint[]>;

export function chartConfiguration(plot: Plot, themeColour: (name: string) => string): LineChart {
  const resolve = (colour: string): string =>
    colour.startsWith('--') ? themeColour(colour) : colour;
  const text = { color: resolve('--muted'), font: { size: 10 } };
  const axis = (title: string, ticks = {}, grid = true): object => ({
    title: { ...text, display: true, text: title, padding: 0 },
    ticks: {
      ...text,
      maxTicksLimit: 8,
      maxRotation: 0,
      includeBounds: false,
      callback: (tick: number) => shortNumber(tick),
      ...ticks,
    },
    grid: { color: `${resolve('--line')}90`, drawOnChartArea: grid, tickLength: 4 },
    border: { color: resolve('--line') },
  });
  const decades = {
    callback: (tick: number) =>
      tick.toExponential(3).startsWith('1.000') ? tick.toExponential(0) : null,
  };
  // Bounded by its data, Chart.js would count ticks from the first value instead of from zero.
  const keepTicksRound = (scale: Scale): void => {
    const ticks = roundTicks(scale.min, scale.max);
    scale.ticks = (plot.wholeX ? ticks.filter(Number.isInteger) : ticks).map((value) => ({
      value,
    }));
  };
  const datasets = plot.series.map(({ label, x, y, style, colour, right, hidden }) => ({
    label,
    hidden,
    data: x.map((at, i) => ({ x: at, y: plot.logarithmic && y[i] <= 0 ? NaN : y[i] })),
    yAxisID: right ? 'right' : 'y',
    borderColor: resolve(colour),
    backgroundColor: style === 'bars' ? `${resolve(colour)}50` : resolve(colour),
    borderWidth: style === 'bars' ? 0 : 1.5,
    borderDash: style === 'dashes' ? [4, 3] : [],
    showLine: style !== 'dots',
    pointRadius: style === 'marks' ? 2.5 : style === 'dots' || x.length === 1 ? 1 : 0,
    fill: style === 'bars',
    stepped: style === 'bars' && ('middle' as const),
  }));
  return {
    type: 'line',
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', intersect: false },
      scales: {
        x: {
          type: 'linear',
          bounds: 'data',
          afterBuildTicks: keepTicksRound,
          min: plot.xRange?.[0],
          max: plot.xRange?.[1],
          ...(plot.xRange && {
            afterFit: (scale: Scale) => void (scale.paddingLeft = scale.paddingRight = 16),
          }),
          ...axis(plot.x),
        },
        y: {
          type: plot.logarithmic ? 'logarithmic' : 'linear',
          min: plot.yMin,
          ...(plot.xRange && { afterFit: (scale: Scale) => void (scale.width = 72) }),
          ...axis(plot.y, plot.yTicks && { maxTicksLimit: plot.yTicks }),
        },
        ...(plot.right && {
          right: { type: 'logarithmic', position: 'right', ...axis(plot.right, decades, false) },
        }),
      },
      plugins: {
        legend: {
          display: plot.legend ?? false,
          labels: { ...text, boxWidth: 16, boxHeight: 0, padding: 6 },
        },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([item]) => `${plot.x}: ${shortNumber(item.parsed.x ?? NaN, 6)}`,
            label: (item) => `${item.dataset.label}: ${shortNumber(item.parsed.y ?? NaN, 7)}`,
          },
        },
        zoom: { zoom: { drag: { enabled: true, threshold: 5 }, mode: 'xy' } },
      },
    },
  };
}
