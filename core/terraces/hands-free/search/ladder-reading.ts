import { sum, weightedMedian } from '../../../numerics/statistics.ts';
import type { Edge, RegionGraph } from './region-graph.ts';

/**
 * In steps: how far a jump usually misses a whole number of them. It is `least` for one clean step
 * and grows with the scatter along the edge, up to `most`. A jump that misses by `limit` times
 * that is off the ladder.
 */
const MISS = { least: 0.06, most: 0.15, limit: 2.3 };

/** Jumps whose logarithms are this close are of one size. */
const SAME_SIZE = 0.2;

/** A size of jump with less of the commonest size's weight is not tried as the step. */
const RARE = 0.1;

/** An edge this clear parts two levels, however small it is beside the step. */
const DISTINCT_CLARITY = 2.5;

/** A region whose relief is above this share of the step is no terrace. */
const MOST_RELIEF = 0.33;

type Jump = Pick<
  Edge,
  'a' | 'b' | 'jump' | 'length' | 'weight' | 'flatness' | 'clarity' | 'scatter'
>;

/** The regions, read as ladders of one step. */
export interface Reading {
  graph: RegionGraph;
  step: number;
  score: number;
  /** The ladder that each region is on, named by one of its regions; −1 if it is not flat. */
  ladders: number[];
  rungs: number[];
  main: number;
  /** Share of the scan on the main ladder. */
  area: number;
  /** The weighted median over its steps. */
  flatness: number;
  /** Weight of its steps. */
  weight: number;
}

/** Jumps across a third region: a ledge or an island may hide a step from both its terraces. */
function jumpsAcross({ regions, edges }: RegionGraph): Jump[] {
  const touching = new Set(edges.map(({ a, b }) => a * regions.length + b));
  const around = regions.map((): Jump[] => []);
  for (const edge of edges) {
    if (edge.weight === 0) continue;
    around[edge.a].push(edge);
    around[edge.b].push({ ...edge, a: edge.b, b: edge.a, jump: -edge.jump });
  }
  return around.flatMap((own) => {
    const strongest = own.sort((p, q) => q.weight - p.weight).slice(0, 6);
    return strongest.flatMap((first, i) =>
      strongest.slice(0, i).map((second) => {
        const [a, b] = [first.b, second.b];
        const isHidden =
          !touching.has(Math.min(a, b) * regions.length + Math.max(a, b)) ||
          first.jump * second.jump < 0;
        const isNarrow = regions[first.a].radius < Math.min(regions[a].radius, regions[b].radius);
        return {
          a,
          b,
          jump: second.jump - first.jump,
          length: isHidden ? Math.min(first.length, second.length) / 4 : 0,
          weight: isNarrow && first.jump * second.jump < 0 ? first.weight : 0,
          scatter: Math.hypot(first.scatter, second.scatter),
          flatness: Math.max(first.flatness, second.flatness),
          clarity: Math.min(first.clarity, second.clarity),
        };
      }),
    );
  });
}

/** The sizes at which jumps gather, commonest first. */
function commonSizes(jumps: Jump[]): number[] {
  let left = jumps
    .filter(({ weight }) => weight > 0)
    .sort((p, q) => q.weight - p.weight)
    .slice(0, 300);
  const sizes: number[] = [];
  for (let top = 0; left.length > 0;) {
    const near = ({ jump }: Jump): Jump[] =>
      left.filter(
        (other) =>
          Math.abs(other.jump / jump) < 1 + SAME_SIZE &&
          Math.abs(jump / other.jump) < 1 + SAME_SIZE,
      );
    const weights = left.map((jump) => sum(near(jump).map(({ weight }) => weight)));
    const most = Math.max(...weights);
    top ||= most;
    if (most < RARE * top) break;
    const cluster = near(left[weights.indexOf(most)]);
    sizes.push(
      weightedMedian(
        cluster.map(({ jump }) => Math.abs(jump)),
        cluster.map(({ weight }) => weight),
      ),
    );
    left = left.filter((jump) => !cluster.includes(jump));
  }
  return sizes;
}

interface Counted extends Jump {
  steps: number;
  /** From 1 for a whole number of steps to 0 for a jump off the ladder. */
  fit: number;
}

function countSteps(jump: Jump, step: number): Counted {
  const steps = Math.round(jump.jump / step);
  const miss = Math.abs(jump.jump / step - steps);
  const least = MISS.least * Math.sqrt(Math.max(1, Math.abs(steps)));
  // A warp within a terrace has no clear edge, and may be as large as it likes.
  const scatter = jump.clarity > DISTINCT_CLARITY ? jump.scatter / step : MISS.most;
  const usual = Math.hypot(least, Math.min(MISS.most, scatter));
  return {
    ...jump,
    steps,
    fit: miss > MISS.limit * usual ? 0 : Math.exp(-0.5 * (miss / usual) ** 2),
  };
}

/** Joins regions along the most trusted jumps first, unless the other edges between them object. */
function joinLadders(ladders: number[], jumps: Counted[]): number[] {
  const rungs = ladders.map(() => 0);
  const trust = ({ length, fit, steps }: Counted): number =>
    (length * fit) / Math.max(1, Math.abs(steps));
  const around = ladders.map((): Counted[] => []);
  for (const jump of jumps) for (const k of [jump.a, jump.b]) around[k].push(jump);
  const members = ladders.map((_, k) => [k]);
  for (const first of jumps.filter((jump) => trust(jump) > 0).sort((p, q) => trust(q) - trust(p))) {
    const isSmaller = members[ladders[first.b]].length <= members[ladders[first.a]].length;
    const [kept, gone] = isSmaller
      ? [ladders[first.a], ladders[first.b]]
      : [ladders[first.b], ladders[first.a]];
    if (kept === gone) continue;
    const shift = (isSmaller ? 1 : -1) * (rungs[first.a] + first.steps - rungs[first.b]);
    const moved = (k: number): number => rungs[k] + (ladders[k] === gone ? shift : 0);
    let support = 0;
    for (const jump of members[gone].flatMap((k) => around[k])) {
      if (ladders[jump.a] !== kept && ladders[jump.b] !== kept) continue;
      if (jump.fit > 0 && moved(jump.b) - moved(jump.a) === jump.steps) support += jump.length;
      else if (jump.clarity > DISTINCT_CLARITY) support -= jump.length;
    }
    if (support <= 0) continue;
    for (const k of members[gone]) [ladders[k], rungs[k]] = [kept, rungs[k] + shift];
    members[kept].push(...members[gone]);
  }
  return rungs;
}

/** The largest ladder, unless it is an overlayer on one nearly as large. */
function substrateOf({ edges }: RegionGraph, ladders: number[], areas: number[]): number {
  const [first, second] = areas.map((_, k) => k).sort((a, b) => areas[b] - areas[a]);
  if (!(areas[second] > areas[first] / 2)) return first;
  const between = edges.filter(({ a, b }) =>
    [first, second].every((k) => ladders[a] === k || ladders[b] === k),
  );
  const above = between.filter(({ b, jump }) => (ladders[b] === first) === jump > 0);
  return sum(above.map(({ length }) => length)) > 0.75 * sum(between.map(({ length }) => length))
    ? second
    : first;
}

function readAs(graph: RegionGraph, jumps: Jump[], step: number): Reading {
  const { regions } = graph;
  const ladders = regions.map(({ relief }, k) => (relief < MOST_RELIEF * step ? k : -1));
  const read = jumps
    .filter(({ a, b }) => ladders[a] >= 0 && ladders[b] >= 0)
    .map((jump) => countSteps(jump, step));
  const rungs = joinLadders(ladders, read);
  const areas = regions.map(() => 0);
  regions.forEach(({ area }, k) => ladders[k] >= 0 && (areas[ladders[k]] += area));
  const largest = substrateOf(graph, ladders, areas);
  const isStepped = read.some(
    ({ a, b }) => ladders[a] === largest && ladders[b] === largest && rungs[a] !== rungs[b],
  );
  const main = isStepped ? largest : areas.indexOf(Math.max(...areas));
  const own = read.filter(
    ({ a, b, steps }) =>
      ladders[a] === main && ladders[b] === main && steps !== 0 && rungs[b] - rungs[a] === steps,
  );
  const weights = own.map(({ weight, fit, steps }) => (weight * fit) / Math.sqrt(Math.abs(steps)));
  // A clear edge within one rung is a step that this ladder is too coarse for.
  const missed = read.filter(
    ({ a, b }) => ladders[a] === main && ladders[b] === main && rungs[a] === rungs[b],
  );
  const weight = Math.max(
    0,
    sum(weights) - graph.falseWeight - sum(missed.map((jump) => jump.weight)),
  );
  const flatness = weightedMedian(
    own.map((jump) => jump.flatness),
    weights,
  );
  return {
    graph,
    step,
    ladders,
    rungs,
    main,
    area: areas[main],
    flatness,
    weight,
    score: areas[main] * Math.sqrt(weight),
  };
}

/** One reading for each size of jump that the edges show, best first. */
export function ladderReadings(graph: RegionGraph, stepNear?: number): Reading[] {
  const jumps = [...graph.edges, ...jumpsAcross(graph)];
  const sizes = commonSizes(jumps);
  return (stepNear === undefined ? sizes : [stepNear])
    .map((step) => readAs(graph, jumps, step))
    .filter(({ score }) => score > 0)
    .sort((p, q) => q.score - p.score);
}
