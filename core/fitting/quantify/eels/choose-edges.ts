import { edgesOf, type Edge } from '../gos/edges.ts';

/** In eV: the least background before an edge, and the least of the edge itself, that can be used. */
const LEAST_BEFORE = 15;
const LEAST_AFTER = 30;
/** In eV. Below it, edges sit on plural plasmons and their cross-sections are least sure. */
const RELIABLE_ONSET = 90;
/** In eV: how far the last edge is followed. Beyond, it cannot be told from the background. */
const LONGEST_TAIL = 400;

/** The edge that an element is measured by, in a range of energies: its first reliable major one. */
export function mainEdge(element: string, [low, high]: [number, number]): Edge | undefined {
  const all = edgesOf(element);
  const usable = all.filter(
    ({ major, onset }) => major && onset >= low + LEAST_BEFORE && onset <= high - LEAST_AFTER,
  );
  // An L2 or M4 edge cannot be told from the tail of a partner that starts before the range.
  const leading = usable.filter((edge) => isLeading(edge));
  return leading.find(({ onset }) => onset >= RELIABLE_ONSET) ?? leading.at(-1);
}

/** Whether it is the first of a pair that spin splits, or has no partner. */
export const isLeading = ({ name }: Edge): boolean => !/[246]$/.test(name);

export const nameOf = ({ element, name }: Edge): string => `${element}_${name}`;

/** The energies worth fitting for these onsets. The background further back says little of theirs. */
export function fittedRange(onsets: number[]): [number, number] {
  const first = Math.min(...onsets);
  return [first - Math.max(40, first / 4), Math.max(...onsets) + LONGEST_TAIL];
}
