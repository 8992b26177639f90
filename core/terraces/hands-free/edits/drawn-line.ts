// The geometry of a line drawn on the picture. Points are those of the picture, maps are by scan lines.
import type { Raster } from '../../../data/dataset.ts';
import { range } from '../../../numerics/vectors.ts';
import { interior } from '../../interior.ts';
import type { Geometry } from '../../solver/geometry.ts';
import type { Point } from '../../types.ts';
import { components, type Component } from '../components.ts';
import { timeOf } from '../rasters.ts';

/** In pixels: a line's direction is read over this length, so that a shaky hand does not set it. */
const STRETCH = 12;

/** A line is a loop if the gap between its ends is under this share of its length. */
const LOOP_GAP = 0.25;

/** In pixels: a piece with nothing this far from its rim is a sliver of an edge. */
const LEAST_DEPTH = 2;

type Labels = Raster<Uint16Array>;

/** The pixels of a polyline, each touching the last at a side or a corner. */
export function pixelsAlong(line: Point[]): Point[] {
  const rest = line.slice(1).flatMap((to, k) => {
    const from = line[k];
    const count = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    return range(count).map((i) => ({
      x: Math.round(from.x + ((i + 1) * (to.x - from.x)) / count),
      y: Math.round(from.y + ((i + 1) * (to.y - from.y)) / count),
    }));
  });
  return [line[0], ...rest];
}

function labelAt(labels: Labels, frame: Geometry, point: Point): number | undefined {
  const { x, y } = point;
  const isInside = x >= 0 && y >= 0 && x < frame.width && y < frame.height;
  return isInside ? labels.data[timeOf(frame, point)] : undefined;
}

/** Up to `count` pixels on from `start`, in the direction (dx, dy). */
function ray(start: Point, dx: number, dy: number, count: number): Point[] {
  const longer = Math.max(Math.abs(dx), Math.abs(dy));
  return range(longer > 0 ? count : 0).map((i) => ({
    x: Math.round(start.x + ((i + 1) * dx) / longer),
    y: Math.round(start.y + ((i + 1) * dy) / longer),
  }));
}

function commonest<Item>(items: Item[], keyOf: (item: Item) => number): Item[] {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    if (group.push(item) === 1) groups.set(keyOf(item), group);
  }
  return [...groups.values()].reduce((a, b) => (b.length > a.length ? b : a), []);
}

/** A pixel on each side of the border that most of the line follows within `reach` pixels, if one does. */
export function borderAlong(
  labels: Labels,
  frame: Geometry,
  path: Point[],
  reach: number,
): Point[] | undefined {
  const at = (point: Point): number => labelAt(labels, frame, point) ?? 0;
  const pairs = path.flatMap((point, i) => {
    const from = path[Math.max(0, i - STRETCH / 2)];
    const to = path[Math.min(path.length - 1, i + STRETCH / 2)];
    const [left, right] = [1, -1].map((side) =>
      ray(point, side * (from.y - to.y), side * (to.x - from.x), reach),
    );
    const other = left
      .flatMap((near, k) => [near, right[k]])
      .find((near) => at(near) > 0 && at(near) !== at(point));
    return other && at(point) > 0 ? [[point, other].sort((a, b) => at(a) - at(b))] : [];
  });
  const most = commonest(pairs, ([a, b]) => at(a) * 2 ** 16 + at(b));
  return most.length > path.length / 2 ? most[most.length >> 1] : undefined;
}

export interface Cut {
  /** Of the level that is cut. */
  label: number;
  /** 1 on the line, with its ends extended. */
  line: Uint8Array;
  /** The areas of that level which are more than slivers, largest first. */
  pieces: (Component & { touchesLine: boolean })[];
}

/**
 * Cuts the level on which most of the line lies. A loop is closed. Other lines go straight on to
 * the level's border or, if that was only the rim of an island, to the frame.
 */
export function cutAlong(
  labels: Labels,
  frame: Geometry,
  path: Point[],
  leastArea: number,
): Cut | undefined {
  const at = (point: Point): number | undefined => labelAt(labels, frame, point);
  const [most] = commonest(path.filter(at), (point) => at(point) ?? 0);
  const label = most && at(most);
  if (!label) return undefined;
  const [first, last] = [path[0], path[path.length - 1]];
  const onwards = [path, [...path].reverse()].map((points) => {
    const [end, before] = [points[0], points[Math.min(STRETCH, points.length - 1)]];
    const beyond = ray(end, end.x - before.x, end.y - before.y, frame.width + frame.height);
    return [end, ...beyond.filter((point) => at(point) !== undefined)];
  });
  const toBorder = onwards.flatMap((points) => {
    const exit = points.findIndex((point) => at(point) !== label);
    return exit < 0 ? points : points.slice(0, exit);
  });
  const isLoop = Math.hypot(last.x - first.x, last.y - first.y) < LOOP_GAP * path.length;
  const extensions = [...(isLoop ? [pixelsAlong([last, first])] : []), toBorder, onwards.flat()];

  const whole = { ...labels, data: labels.data.map((own) => Number(own === label)) };
  const before = components(whole, 1);
  for (const extension of extensions) {
    const line = new Uint8Array(labels.data.length);
    for (const point of [...path, ...extension]) line[timeOf(frame, point)] = 1;
    const rest = { ...labels, data: whole.data.map((own, t) => (line[t] ? 0 : own)) };
    const deep = interior(rest, LEAST_DEPTH).data;
    const pieces = components(rest, leastArea)
      .filter((piece) => countIn(piece, deep) >= leastArea)
      .map((piece) => ({ ...piece, touchesLine: touches(piece, line, labels.width) }));
    const origins = pieces
      .filter(({ touchesLine }) => touchesLine)
      .map(({ runs: [{ from: t }] }) =>
        before.findIndex(({ runs }) => runs.some(({ from, to }) => from <= t && t < to)),
      );
    if (new Set(origins).size < origins.length) return { label, line, pieces };
  }
  return undefined;
}

function countIn({ runs }: Component, marks: Uint16Array): number {
  let count = 0;
  for (const { from, to } of runs) for (let t = from; t < to; t++) count += marks[t];
  return count;
}

/** Whether an area lies on or beside a marked pixel. */
export function touches({ runs }: Component, marks: Uint8Array, width: number): boolean {
  return runs.some(({ from, to }) => {
    if ((from % width > 0 && marks[from - 1]) || (to % width > 0 && marks[to])) return true;
    for (let t = from; t < to; t++)
      if (marks[t] || marks[t - width] || marks[t + width]) return true;
    return false;
  });
}
