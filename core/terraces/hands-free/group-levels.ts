import { sum } from '../../numerics/statistics.ts';
import { findLadder } from '../ladder.ts';

/** Flat pixels at one height. */
export interface Level {
  height: number;
  area: number;
  /** First and last scan line of each of its patches, largest patch first. */
  spans: [number, number][];
}

/** Heights closer than this many times the roughness cannot be told apart. */
export const DISTINCT = 4;

/** Shares of the flat area: a terrace beyond doubt, one that may set a finer step, the only other one, and the least. */
export const AREA = { major: 0.03, minor: 0.008, second: 0.003, least: 0.0008 };

export function ascending(levels: Level[]): Level[] {
  return [...levels].sort((a, b) => a.height - b.height);
}

function totalArea(levels: Level[]): number {
  return sum(levels.map(({ area }) => area));
}

/** From the largest down, each patch joins the nearest level within reach or founds its own. */
function gather(patches: Level[], reach: (level: Level, patch: Level) => number): Level[] {
  const levels: Level[] = [];
  for (const patch of patches) {
    const gap = (level: Level): number => Math.abs(level.height - patch.height);
    const [nearest] = levels
      .filter((level) => gap(level) < reach(level, patch))
      .sort((a, b) => gap(a) - gap(b));
    if (nearest) {
      nearest.area += patch.area;
      nearest.height += ((patch.height - nearest.height) * patch.area) / nearest.area;
      nearest.spans.push(...patch.spans);
    } else {
      levels.push({ ...patch, spans: [...patch.spans] });
    }
  }
  return levels.sort((a, b) => b.area - a.area);
}

/** Whether the main patches of two levels meet on some scan line. */
function shareLines({ spans: [a] }: Level, { spans: [b] }: Level): boolean {
  return a[0] <= b[1] && b[0] <= a[1];
}

/**
 * Groups patches, largest first, into levels, largest first. A rise that is small beside the main
 * steps is taken for a flaw of the background if it is also near the roughness, or if no scan line
 * crosses it.
 */
export function groupPatches(patches: Level[], roughness: number): Level[] {
  const levels = gather(patches, () => DISTINCT * roughness);
  const least = AREA.minor * totalArea(levels);
  const sizeable = ascending(levels.filter(({ area }) => area >= least));
  const tallest = Math.max(
    0,
    ...sizeable.slice(1).map(({ height }, k) => height - sizeable[k].height),
  );
  const crossed = Math.max(
    DISTINCT * roughness,
    Math.min(tallest / 3.6, 12 * roughness),
    Math.min(tallest / 10, 50 * roughness),
  );
  return gather(levels, (a, b) => (shareLines(a, b) ? crossed : Math.max(crossed, tallest / 4.5)));
}

/** A small flat area is a terrace if it sits on the ladder of the larger ones, else it is debris. */
export function believable(levels: Level[], minSize: number): Level[] {
  const total = totalArea(levels);
  const stepOf = (some: Level[]): number | undefined =>
    findLadder(ascending(some).map(({ height }) => height))?.step;
  const kept = levels.filter(
    ({ area }) => area >= Math.min(AREA.major * total, levels[0].area / 3),
  );
  for (const level of levels.slice(kept.length)) {
    if (level.area < Math.max(AREA.least * total, 2 * minSize)) break;
    const [before, after] = [stepOf(kept), stepOf([...kept, level])];
    const nextTo = Math.min(...kept.map(({ height }) => Math.abs(height - level.height)));
    const sameLadder =
      before &&
      after &&
      Math.abs(after / before - 1) < 0.1 &&
      nextTo > after / 2 &&
      nextTo < 3.5 * after;
    const refinesLadder = !before || (after && after < before);
    const enough = (kept.length === 1 ? AREA.second : AREA.minor) * total;
    if (sameLadder || (refinesLadder && level.area >= enough)) kept.push(level);
  }
  return kept;
}
