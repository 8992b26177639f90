import { sum, weightedMean } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import { relabel, type Level, type LevelMap } from '../level-map.ts';
import type { Reading } from './ladder-reading.ts';
import type { RegionGraph } from './region-graph.ts';

/** Heights closer than this share of the step, or of the rise to them, are one level. */
const SAME_LEVEL = 0.12;

/** Shares of the scan that a level off the ladder needs: to be mentioned, and to be a terrace. */
const OFF_LADDER_AREA = { mentioned: 0.003, terrace: 0.02 };

/** An area with less of its outline on the rim of the scan is an island. */
const ISLAND_RIM = 0.3;

/** The cores of a reading, grouped into levels. */
export function firstLevels(reading: Reading): LevelMap {
  const { graph, ladders, rungs, main, step } = reading;
  const { regions } = graph;
  const areaOf = (members: number[]): number => sum(members.map((k) => regions[k].area));
  const heightOf = (members: number[]): number =>
    weightedMean(
      members.map((k) => regions[k].height),
      members.map((k) => regions[k].area),
    );

  const groups = new Map<string, number[]>();
  ladders.forEach((ladder, k) => {
    const key = `${ladder} ${rungs[k]}`;
    if (ladder >= 0) groups.set(key, [...(groups.get(key) ?? []), k]);
  });
  const members = new Map<Level, number[]>();
  for (const group of groups.values()) {
    if (ladders[group[0]] === main)
      members.set({ height: heightOf(group), rung: rungs[group[0]], isTerrace: true }, group);
  }
  const onLadder = [...members.keys()];
  const nearest = (levels: Level[], height: number): Level =>
    levels.reduce((a, b) => (Math.abs(b.height - height) < Math.abs(a.height - height) ? b : a));
  for (const group of [...groups.values()].filter(([k]) => ladders[k] !== main)) {
    const height = heightOf(group);
    const reach = SAME_LEVEL * Math.max(step, Math.abs(height - nearest(onLadder, height).height));
    const twin = nearest([...members.keys()], height);
    if (Math.abs(twin.height - height) < reach) members.get(twin)?.push(...group);
    else members.set({ height, isTerrace: false }, group);
  }

  // Two equal rises make a ladder beyond doubt. A single one is a step of the substrate, and not
  // one layer among others, if it crosses the scan while the rest are islands.
  const isStep = onLadder.every((level) => !isIslands(graph, members.get(level) ?? []));
  const targets: (Level | undefined)[] = regions.map(() => undefined);
  for (const [level, group] of members) {
    const area = areaOf(group);
    if (!level.isTerrace && (area < OFF_LADDER_AREA.mentioned || !hasClearEdge(graph, group)))
      continue;
    level.isTerrace ||=
      onLadder.length === 2 &&
      area > OFF_LADDER_AREA.terrace &&
      !(isStep && isIslands(graph, group));
    for (const k of group) targets[k] = level;
  }
  return relabel(graph.cores, targets);
}

function outlineOf({ edges }: RegionGraph, group: number[]): RegionGraph['edges'] {
  return edges.filter(({ a, b }) => group.includes(a) !== group.includes(b));
}

function isIslands(graph: RegionGraph, group: number[]): boolean {
  const rim = sum(group.map((k) => graph.regions[k].rim));
  return rim < ISLAND_RIM * (rim + sum(outlineOf(graph, group).map(({ length }) => length)));
}

function hasClearEdge(graph: RegionGraph, group: number[]): boolean {
  const outline = outlineOf(graph, group);
  return (
    weightedMean(
      outline.map(({ clarity }) => clarity),
      outline.map(({ length }) => length),
    ) > 1
  );
}

/** A scan without steps: its largest region if that is most of it, else all of it. */
export function singleLevel({ cores, regions, fit }: RegionGraph): LevelMap {
  const level = { height: 0, rung: 0, isTerrace: true };
  if (regions[0]?.area > 0.5)
    return relabel(
      cores,
      range(regions.length).map((k) => (k === 0 ? level : undefined)),
    );
  const data = Uint16Array.from(fit.levelled.data, (z) => Number(!Number.isNaN(z)));
  return { labels: { ...cores, data }, levels: [level] };
}
