import { sum, weightedMedian } from '../../../numerics/statistics.ts';
import type { Edge, RegionGraph } from './region-graph.ts';

/** Jumps whose logarithms are this close are of one size. */
const SAME_SIZE = 0.2;

/** A size of jump with less of the commonest size's weight is not tried as the step. */
const RARE = 0.1;

/** Only this many of the strongest edges are looked at: around one region, and in all. */
const STRONGEST = { around: 6, all: 300 };

export type Jump = Pick<
  Edge,
  'a' | 'b' | 'jump' | 'length' | 'weight' | 'flatness' | 'clarity' | 'scatter'
> & {
  /** The two regions touch. */
  isEdge?: boolean;
};

/** Jumps across a third region: a ledge or an island may hide a step from both its terraces. */
export function jumpsAcross({ regions, edges }: RegionGraph): Jump[] {
  const touching = new Set(edges.map(({ a, b }) => a * regions.length + b));
  const around = regions.map((): Jump[] => []);
  for (const edge of edges) {
    if (edge.weight === 0) continue;
    around[edge.a].push(edge);
    around[edge.b].push({ ...edge, a: edge.b, b: edge.a, jump: -edge.jump });
  }
  return around.flatMap((own) => {
    const strongest = own.sort((p, q) => q.weight - p.weight).slice(0, STRONGEST.around);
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
export function commonSizes(jumps: Jump[]): number[] {
  let left = jumps
    .filter(({ weight }) => weight > 0)
    .sort((p, q) => q.weight - p.weight)
    .slice(0, STRONGEST.all);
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
