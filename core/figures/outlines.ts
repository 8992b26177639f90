import type { Raster } from '../data/dataset.ts';
import type { Place } from './marks.ts';

/** Cells a side. A finer outline shows nothing more on a page, and is slow to draw. */
const GREATEST_SIDE = 512;
/** In cell edges. Shorter loops go round specks, not terraces. */
const SHORTEST_LOOP = 12;

/** Right, down, left, up. */
const MOVES = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** For each corner of a cell, a bit for each move that follows a border from there. */
function bordersOf(
  columns: number,
  rows: number,
  label: (x: number, y: number) => number,
): Uint8Array {
  const borders = new Uint8Array((columns + 1) * (rows + 1));
  for (let y = 0; y < rows; y++) {
    for (let x = 0, corner = y * (columns + 1); x < columns; x++, corner++) {
      if (y > 0 && label(x, y) !== label(x, y - 1)) {
        borders[corner] |= 1;
        borders[corner + 1] |= 4;
      }
      if (x > 0 && label(x, y) !== label(x - 1, y)) {
        borders[corner] |= 2;
        borders[corner + columns + 1] |= 8;
      }
    }
  }
  return borders;
}

/** Goes through the middles of the cells' edges, which turns stairs into slants. */
function smoothed(corners: Place[]): Place[] {
  const middles = corners
    .slice(1)
    .map(({ x, y }, i) => ({ x: (x + corners[i].x) / 2, y: (y + corners[i].y) / 2 }));
  const line = [corners[0], ...middles, corners[corners.length - 1]];
  return line.filter(({ x, y }, i) => {
    const [before, after] = [line[i - 1], line[i + 1]];
    return !before || !after || (x - before.x) * (after.y - y) !== (y - before.y) * (after.x - x);
  });
}

/** The borders between labels, each once, in pixels from the picture's top left corner. */
export function terraceOutlines({ width, height, data }: Raster): Place[][] {
  const cell = Math.ceil(Math.max(width, height) / GREATEST_SIDE);
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / cell));
  const left = bordersOf(columns, rows, (x, y) => data[(y * width + x) * cell]);
  const passesThrough = left.map((bits) => Number([3, 5, 6, 9, 10, 12].includes(bits)));

  function follow(start: number): Place[] {
    let [x, y, corner] = [start % (columns + 1), Math.floor(start / (columns + 1)), start];
    const corners = [{ x, y }];
    do {
      const move = 31 - Math.clz32(left[corner]);
      left[corner] &= ~(1 << move);
      [x, y] = [x + MOVES[move][0], y + MOVES[move][1]];
      corner = y * (columns + 1) + x;
      left[corner] &= ~(1 << ((move + 2) % 4));
      corners.push({ x, y });
    } while (passesThrough[corner] && left[corner]);
    return corner === start && corners.length <= SHORTEST_LOOP ? [] : corners;
  }

  const lines: Place[][] = [];
  // From the ends and forks first; what is then left are closed loops.
  for (const loops of [0, 1]) {
    for (let corner = 0; corner < left.length; corner++) {
      while (left[corner] && passesThrough[corner] === loops) lines.push(follow(corner));
    }
  }
  return lines
    .filter((line) => line.length > 0)
    .map((line) =>
      smoothed(line).map(({ x, y }) => ({
        x: Math.min(width, x * cell),
        y: Math.min(height, y * cell),
      })),
    );
}
