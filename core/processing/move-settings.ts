import type { LevelSettings, Point } from '../terraces/types.ts';
import { isStill, movePixel, moveScanOrder, type Move, type Size } from './placement.ts';

/** The settings for another picture of the scan, and the names of those that lost something. */
export function moveSettings(
  move: Move,
  settings: LevelSettings,
): { settings: LevelSettings; cleared: string[] } {
  if (isStill(move)) return { settings, cleared: [] };
  const { scan, seeds, drop, merge, split, initial, ...moved }: LevelSettings = settings;
  const cleared = new Set<string>(initial ? ['the start values'] : []);
  const carry = (points: Point[]): Point[] => points.map((point) => movePixel(move, point));
  function inside(name: string, points: Point[]): Point[] {
    const kept = carry(points).filter((point) => holds(move.to, point));
    if (kept.length < points.length) cleared.add(`${name} outside the crop`);
    return kept;
  }
  const lines = split?.map((line) => partsWithin(move.to, carry(line)));
  if (lines?.some((parts) => parts.length === 0)) cleared.add('split lines outside the crop');
  const lists = {
    seeds: seeds && inside('seeds', seeds),
    drop: drop && inside('dropped terraces', drop),
    merge: merge?.map((group) => inside('merges', group)).filter((group) => group.length > 1),
    split: lines?.flat(),
  };
  const filled = Object.entries(lists).filter(([, list]) => list?.length);
  return {
    settings: {
      ...moved,
      ...(scan && { scan: moveScanOrder(move, scan) }),
      ...Object.fromEntries(filled),
    },
    cleared: [...cleared],
  };
}

const holds = ({ width, height }: Size, { x, y }: Point): boolean =>
  x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1;

/** The stretches of a line that lie in the picture, cut where they leave it. */
function partsWithin(size: Size, line: Point[]): Point[][] {
  const parts: Point[][] = [];
  line.slice(1).forEach((b, i) => {
    const a = line[i];
    const [enter, leave] = [crossing(a.x, b.x, size.width), crossing(a.y, b.y, size.height)].reduce(
      ([first, last], [low, high]) => [Math.max(first, low), Math.min(last, high)],
      [0, 1],
    );
    if (!(enter < leave)) return;
    const at = (t: number): Point => ({
      x: Math.round(a.x + t * (b.x - a.x)) + 0,
      y: Math.round(a.y + t * (b.y - a.y)) + 0,
    });
    if (parts.at(-1)?.at(-1) !== a) parts.push([enter === 0 ? a : at(enter)]);
    parts[parts.length - 1].push(leave === 1 ? b : at(leave));
  });
  return parts;
}

/** The values of t between which a + t (b − a) is from 0 to `side` − 1. */
function crossing(a: number, b: number, side: number): number[] {
  if (a === b) return a >= 0 && a <= side - 1 ? [0, 1] : [1, 0];
  return [-a / (b - a), (side - 1 - a) / (b - a)].sort((s, t) => s - t);
}
