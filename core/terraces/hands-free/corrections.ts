import { InputError } from '../../data/errors.ts';
import { checkTerraceCount } from '../../data/limits.ts';
import type { Frame } from '../solver/frame.ts';
import type { LevelSettings, Point } from '../types.ts';
import type { Levels } from './find-levels.ts';
import { ascending, DISTINCT, type Level } from './group-levels.ts';
import { timeOf } from './rasters.ts';
import { relabel, type TerraceMap } from './terrace-map.ts';

/** The heights of the terraces, ascending, with the user's seeds and count taken into account. */
export function correctLevels(
  frame: Frame,
  levels: Levels,
  { seeds = [], terraces: wanted }: LevelSettings,
): number[] {
  const { blurred, roughness } = levels;
  let chosen = levels.terraces;
  let spare = levels.spare;
  for (const seed of seeds) {
    const height = blurred[timeOf(frame, seed)];
    if (Number.isNaN(height))
      throw new InputError(
        `the seed at (${seed.x}, ${seed.y}) lies on a pixel that is masked or NaN`,
      );
    const isNear = (level: Level): boolean =>
      Math.abs(level.height - height) < DISTINCT * roughness;
    const known = [...chosen, ...spare].find(isNear);
    chosen = [
      ...chosen.filter((level) => level !== known),
      { height: known?.height ?? height, area: Infinity, spans: [] },
    ];
    spare = spare.filter((level) => !isNear(level));
  }
  checkTerraceCount(wanted ?? chosen.length);
  if (wanted === undefined) return ascending(chosen).map(({ height }) => height);
  const ranked = [...[...chosen].sort((a, b) => b.area - a.area || 0), ...spare];
  return ascending(ranked.slice(0, wanted)).map(({ height }) => height);
}

/** A merged terrace starts at the height of the first one named. */
export function mergeAndDrop(
  frame: Frame,
  map: TerraceMap,
  { merge = [], drop = [] }: LevelSettings,
): TerraceMap {
  let targets = map.heights.map((_, k) => k + 1);
  const terraceAt = (point: Point): number => {
    const label = map.labels.data[timeOf(frame, point)];
    if (label === 0)
      throw new InputError(`there is no terrace at (${point.x}, ${point.y}) to merge or drop`);
    return targets[label - 1];
  };
  for (const group of merge) {
    const members = group.map(terraceAt);
    targets = targets.map((target) => (members.includes(target) ? members[0] : target));
  }
  const dropped = drop.map(terraceAt);
  const result = relabel(
    map,
    targets.map((target) => (dropped.includes(target) ? 0 : target)),
  );
  if (result.heights.length === 0)
    throw new InputError('every terrace has been dropped: keep at least one');
  return result;
}
