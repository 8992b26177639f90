import { elementOf } from '../../elements.ts';

export interface Edge {
  element: string;
  /** Such as K, L3 or M5. */
  name: string;
  /** In eV. */
  onset: number;
  /** Whether it is of the highest angular momentum in its shell, which gives the strongest edge. */
  major: boolean;
}

/** In eV. Levels below it form bands, and their losses are plasmons more than edges. */
const LOWEST_ONSET = 20;
/** In eV. No spectrometer reaches further. */
const HIGHEST_ONSET = 30_000;
const [LITHIUM, URANIUM] = [3, 92];

/** The quantum numbers of a subshell such as M5, and its part of the electrons of that n and l. */
export function subshellOf(name: string): { n: number; l: number; orbital: string; share: number } {
  const index = Number(name.slice(1) || 1);
  const l = index >> 1;
  const states = index % 2 ? 2 * l + 2 : 2 * l;
  const n = 'KLMNO'.indexOf(name[0]) + 1;
  return { n, l, orbital: `${n}${'spdf'[l]}`, share: states / (4 * l + 2) };
}

/** The edges that have a cross-section, in order of energy. Only Li to U have any. */
export function edgesOf(element: string): Edge[] {
  const { symbol, z, edges } = elementOf(element);
  if (z < LITHIUM || z > URANIUM) return [];
  const core = Object.entries(edges)
    .map(([name, onset = 0]) => ({ name, onset, ...subshellOf(name) }))
    .filter(({ onset }) => onset >= LOWEST_ONSET && onset <= HIGHEST_ONSET);
  return core
    .map(({ name, onset, n, l }) => ({
      element: symbol,
      name,
      onset,
      major: n === 1 || (l > 0 && !core.some((other) => other.n === n && other.l > l)),
    }))
    .reverse()
    .sort((a, b) => a.onset - b.onset);
}
