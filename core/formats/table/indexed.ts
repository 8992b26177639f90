import { metresPer } from '../../data/units.ts';
import { unitOf } from './columns.ts';
import { column, cropped, leadsWithAxis, runsOneWay, topRows, type Block } from './lines.ts';
import type { Indexed } from './matrix.ts';
import { ticksOf } from './xyz.ts';

export function splitIndex(table: Block): Indexed {
  const { width, height, values, names } = table;
  if (width < 3 || height < 3) return { inner: table, pixel: [] };
  const first = column(table, 0);
  const above = names
    ? Float64Array.from(names, (name) => (name ? Number(name.replace(',', '.')) : NaN))
    : values.slice(0, width);
  const isHeaded = runsOneWay(above.subarray(1));
  if (names) {
    if (!(isHeaded || names[0] === '' ? runsOneWay(first) : leadsWithAxis(table))) {
      return { inner: table, pixel: [] };
    }
    const top = isHeaded ? above.subarray(1) : undefined;
    const metres = metresPer(unitOf(names[0])) ?? NaN;
    const pixel = top ? [top, first].map((line) => (ticksOf(line)?.step ?? NaN) * metres) : [];
    return { inner: cropped(table, 0, 1), top, left: first, pixel };
  }
  const rows = topRows(table);
  const [across, down] = [cropped(rows, 1, 0), cropped(table, 1, 0)];
  // An empty corner is enough for a table too small to judge by its neighbours.
  const hasCorner =
    Number.isNaN(first[0]) && isHeaded && runsOneWay(first.subarray(1)) && !isPlane(table);
  const hasBoth = hasCorner || (isHeaded && leadsWithAxis(across) && leadsWithAxis(down));
  const hasLeft = hasBoth || leadsWithAxis(table);
  const hasTop = hasBoth || (!hasLeft && runsOneWay(above) && leadsWithAxis(rows));
  return {
    inner: cropped(table, Number(hasTop), Number(hasLeft)),
    top: hasTop ? above.subarray(Number(hasLeft)) : undefined,
    left: hasLeft ? first.subarray(Number(hasTop)) : undefined,
    pixel: [],
  };
}

/** Whether the second row rises as the first does, as in a tilted picture that lacks a corner. */
function isPlane({ width, values }: Block): boolean {
  const [first, second] = [0, width].map((at) => values[at + width - 1] - values[at + 1]);
  return Math.abs(second / first - 1) < 0.5;
}
