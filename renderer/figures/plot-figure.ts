import type { Plugin } from 'chart.js';
import { Chart } from '../views/chart.ts';
import { staggerLabels } from '../views/labels.ts';
import { chartConfiguration, type Plot } from '../views/plot.ts';
import type { Size } from '../views/viewport.ts';
import { FONT, INK, PAPER_WIDTH, sheet } from './paper.ts';

/** A labelled place on the x axis, such as an X-ray line. */
export interface Mark {
  position: number;
  label: string;
  colour: string;
}

export interface PlotFigure {
  plot: Plot;
  marks?: Mark[];
  /** The ends of each axis, where the user has zoomed. */
  ranges?: Record<string, { min: number; max: number } | undefined>;
}

/** A longer legend would leave no room for the plot. */
const MOST_IN_LEGEND = 10;
/** In units of the layout. A flatter plot gets smaller lettering, to leave room for the curves. */
const LEAST_HEIGHT = 180;

const markDrawer = (marks: Mark[]): Plugin<'line'> => ({
  id: 'marks',
  afterDatasetsDraw({ ctx: pen, chartArea: { left, top, width, height }, scales }) {
    const placed = marks
      .map((mark) => ({ ...mark, x: scales.x.getPixelForValue(mark.position) - left }))
      .filter(({ x }) => x >= 0 && x <= width);
    pen.save();
    pen.font = FONT.replace('11', '9');
    pen.translate(left, top);
    for (const { x, colour } of placed) {
      pen.fillStyle = colour;
      pen.fillRect(x - 0.25, 0, 0.5, height);
    }
    Object.assign(pen, { fillStyle: INK['--text'], strokeStyle: '#fff', lineWidth: 2 });
    for (const { label, left: x, row } of staggerLabels(placed, width, 34)) {
      pen.strokeText(label, x, 9 + 11 * row);
      pen.fillText(label, x, 9 + 11 * row);
    }
    pen.restore();
  },
});

export function drawPlot(
  { plot, marks = [], ranges = {} }: PlotFigure,
  { width, height }: Size,
): HTMLCanvasElement {
  const series = plot.series.filter(({ hidden }) => !hidden);
  const legend = plot.series.length > 1 && series.length <= MOST_IN_LEGEND;
  const { data, options = {} } = chartConfiguration(
    { ...plot, series, legend },
    (name) => INK[name],
  );
  for (const [axis, scale = {}] of Object.entries(options.scales ?? {}))
    Object.assign(scale, ranges[axis], { afterFit: undefined });
  for (const dataset of data.datasets) dataset.borderWidth = dataset.fill ? 0.3 : 0.9;

  const perUnit = Math.min(width / PAPER_WIDTH, height / LEAST_HEIGHT);
  const size = { width: Math.round(width / perUnit), height: Math.round(height / perUnit) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  const chart = new Chart(canvas, {
    type: 'line',
    data,
    options: {
      ...options,
      responsive: false,
      devicePixelRatio: perUnit,
      events: [],
      layout: { padding: 6 },
    },
    plugins: [markDrawer(marks)],
  });
  const pen = sheet(width, height);
  pen.drawImage(canvas, 0, 0, width, height);
  chart.destroy();
  return pen.canvas;
}
