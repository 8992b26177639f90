import { group, lettering, segment, TEXT_SIZE, type Shape } from './drawing.ts';
import { shortened, textWidth } from './font.ts';
import { withOpacity } from './ink.ts';
import type { Place } from './marks.ts';

export interface FigureSeries {
  label: string;
  x: number[];
  y: number[];
  /** `marks` is a line with a dot at each point. */
  style: 'line' | 'marks' | 'dashes' | 'dots' | 'bars';
  colour: string;
  /** Drawn against the logarithmic axis on the right. */
  right?: boolean;
  hidden?: boolean;
}

const STROKE = 1.1;
const BAR_OPACITY = 0.3;
const LEGEND = { size: TEXT_SIZE - 1, sample: 16, gap: 12, line: 14 };

/** A curve breaks where a value is missing. */
function unbrokenRuns(places: Place[]): Place[][] {
  const runs: Place[][] = [[]];
  for (const place of places)
    if (Number.isFinite(place.x + place.y)) runs[runs.length - 1].push(place);
    else runs.push([]);
  return runs.filter((run) => run.length > 0);
}

/** Each bar reaches half way to its neighbours. */
function barCorners(run: Place[], base: number): Place[] {
  const between = (i: number, j: number): number => (run[i].x + (run[j] ?? run[i]).x) / 2;
  const tops = run.flatMap(({ y }, i) => segment(between(i, i - 1), y, between(i, i + 1), y));
  return [...tops, ...segment(run[run.length - 1].x, base, run[0].x, base)];
}

/** `base` is the y on which bars stand. */
export function seriesShapes(
  { style, colour }: FigureSeries,
  places: Place[],
  base: number,
): Shape[] {
  const runs = unbrokenRuns(places);
  if (style === 'bars')
    return runs.map((run) => ({
      kind: 'area',
      corners: barCorners(run, base),
      colour: withOpacity(colour, BAR_OPACITY),
    }));
  const isDotted = style === 'dots' || style === 'marks';
  const lines = style === 'dots' ? [] : runs.filter((run) => run.length > 1);
  const dots = runs.filter((run) => isDotted || run.length === 1).flat();
  const shapes: Shape[] = [];
  const dash: [number, number] | undefined = style === 'dashes' ? [3, 3] : undefined;
  if (lines.length > 0) shapes.push({ kind: 'lines', lines, colour, width: STROKE, dash });
  if (dots.length > 0)
    shapes.push({ kind: 'dots', places: dots, colour, radius: style === 'marks' ? 2.2 : 1 });
  return shapes;
}

/** Rows of samples and names, from the top of the figure down. */
export function legendOf(
  series: FigureSeries[],
  left: number,
  width: number,
): { shapes: Shape[]; height: number } {
  let [x, y] = [left, 3 + LEGEND.line / 2];
  const shapes = series.flatMap((each) => {
    const label = shortened(each.label, LEGEND.size, width - LEGEND.sample - 4);
    const length = LEGEND.sample + 4 + textWidth(label, LEGEND.size);
    if (x > left && x + length > left + width) [x, y] = [left, y + LEGEND.line];
    const [start, top] = [x, each.style === 'bars' ? y - 4 : y];
    x += length + LEGEND.gap;
    return [
      ...seriesShapes(each, segment(start + 1, top, start + LEGEND.sample - 1, top), y + 4),
      lettering(label, start + LEGEND.sample + 4, y, { size: LEGEND.size }),
    ];
  });
  return { shapes: group('legend', shapes), height: series.length > 0 ? y + 3 : 0 };
}
