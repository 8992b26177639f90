import { median, sum } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';
import type { Counted } from './join-ladders.ts';

/** An overlayer can pass for a half or a third of the substrate's step. */
const PARTS = [2, 3];

/** The share, by weight, of the edges between islands and substrate that must lead up to the islands. */
const FROM_SUBSTRATE = 0.8;

/** The substrate's own steps must have this share of the rims' weight. */
const BENEATH = 0.1;

/** A ledge has less than this share of a terrace's area. */
const LEDGE = 0.5;

/**
 * Whether a ladder's single steps are really the rims of islands. They then start only from every
 * second or third rung, and those rungs, the substrate's terraces, touch each other.
 */
export function isOverlayer(edges: Counted[], rungs: number[]): boolean {
  const lower = ({ a, b }: Counted): number => Math.min(rungs[a], rungs[b]);
  const weightOf = (some: Counted[]): number => sum(some.map(({ weight }) => weight));
  const singles = edges.filter(({ steps, weight }) => Math.abs(steps) === 1 && weight > 0);
  return PARTS.some((parts) =>
    range(parts).some((residue) => {
      const isBare = (edge: Counted): boolean => (lower(edge) - residue) % parts === 0;
      const rims = singles.filter(isBare);
      const substrateRungs = new Set(rims.map(lower));
      const beneath = edges.filter(
        (edge) =>
          Math.abs(edge.steps) === parts &&
          substrateRungs.has(lower(edge)) &&
          substrateRungs.has(lower(edge) + parts),
      );
      const onward = edges.filter((edge) => !isBare(edge) && Math.abs(edge.steps) % parts !== 0);
      const [own, others] = [weightOf(rims), weightOf(onward)];
      return own > FROM_SUBSTRATE * (own + others) && weightOf(beneath) > BENEATH * own;
    }),
  );
}

/** Whether every second rung is a mere ledge, as a double tip draws halfway up each step. */
export function hasLedges(areasByRung: Map<number, number>): boolean {
  const [even, odd] = [0, 1].map((parity) =>
    [...areasByRung].filter(([rung]) => Math.abs(rung % 2) === parity).map(([, area]) => area),
  );
  const [fewer, more] = sum(even) < sum(odd) ? [even, odd] : [odd, even];
  return (
    fewer.length > 1 &&
    fewer.length < more.length &&
    Math.max(...fewer) < LEDGE * median(more) &&
    // The frame may cut one terrace as short.
    more.filter((area) => area < Math.max(...fewer)).length < 2
  );
}
