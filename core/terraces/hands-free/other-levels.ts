import { sum, weightedMean } from '../../numerics/statistics.ts';
import type { OtherLevel } from '../types.ts';
import { insideOf } from './label-pixels.ts';
import { areasOf, type LevelMap } from './level-map.ts';
import type { Picture } from './rasters.ts';
import { linksBetween } from './search/links.ts';

/** Heights within this share of each other are those of one overlayer. */
const SAME_HEIGHT = 0.15;

/** The heights of the levels that are no terraces, each over the terrace with the longest border. */
export function otherLevelsOf(levelled: Picture, map: LevelMap): OtherLevel[] {
  const { levels, labels } = map;
  if (levels.every(({ isTerrace }) => isTerrace)) return [];
  const links = linksBetween(insideOf(map), { blurred: levelled, gradient: levelled.data });
  const areas = areasOf(labels, levels.length);
  const each = levels.flatMap((level, k) => {
    const [link] = links
      .filter(({ a, b }) => (a === k && levels[b].isTerrace) || (b === k && levels[a].isTerrace))
      .sort((p, q) => q.length - p.length);
    if (level.isTerrace || !link) return [];
    const value = level.height - levels[link.a + link.b - k].height;
    // The jump at the edge is a second measurement, and its scatter is correlated along the edge.
    const std = Math.hypot(
      Math.abs(value) - Math.abs(link.jump),
      link.scatter / Math.sqrt(Math.max(1, link.length / 16)),
    );
    return [{ value, std, fraction: areas[k] / sum(areas) }];
  });
  const groups: OtherLevel[][] = [];
  for (const level of each.sort((p, q) => q.fraction - p.fraction)) {
    const group = groups.find(([{ value }]) => Math.abs(level.value / value - 1) < SAME_HEIGHT);
    if (group) group.push(level);
    else groups.push([level]);
  }
  return groups.map((group) => {
    const weights = group.map(({ fraction }) => fraction);
    const value = weightedMean(
      group.map((level) => level.value),
      weights,
    );
    const variance = weightedMean(
      group.map((level) => (level.value - value) ** 2 + level.std ** 2),
      weights,
    );
    return { value, std: Math.sqrt(variance), fraction: sum(weights) };
  });
}
