import { ELEMENTS } from '../../elements.ts';
import { edgesOf, type Edge } from '../gos/edges.ts';
import type { Counted } from '../types.ts';
import { binned } from './bins.ts';
import { usableStretches } from './channels.ts';
import { isLeading, mainEdge } from './choose-edges.ts';
import { LARGEST_SHIFT, onsetsOf, type Rise } from './onsets.ts';
import { lowLossIn } from './plural.ts';
import { aligned, energiesOf } from './prepare.ts';

/** In eV after an onset: where its own peaks, and their echoes by plasmons, look like new edges. */
const OWN_PEAKS = 35;
const OWN_SWINGS = 120;
/** In eV: the usual distance of an onset from the tables. */
const USUAL_SHIFT = 4;
/** In eV. Below it, plural plasmons pass for edges, and nearly every element has one. */
const LOWEST_PROPOSED = 90;
/** Noble gases, and elements with no stable isotope but Th and U. */
const UNLIKELY = new Set('Ne Ar Kr Xe Rn Tc Pm Po At Fr Ra Ac Pa'.split(' '));
/** What counts against an edge, in squared usual shifts: outer shells belong to rarer elements. */
const SHELL_PENALTY: Record<string, number> = { K: 0, L: 1, M: 5, N: 9, O: 12 };

/** The onsets that neither an edge of these elements nor its fine structure accounts for. */
export function unexplainedOnsets(seen: Rise[], elements: string[], shift: number): Rise[] {
  const edges = elements.flatMap(edgesOf);
  return seen.filter((rise) =>
    edges.every(({ onset, major }) => {
      const above = rise.energy - shift - onset;
      if (above < -LARGEST_SHIFT || above > OWN_SWINGS) return true;
      const parents = seen.filter(
        ({ energy }) => Math.abs(energy - shift - onset) <= LARGEST_SHIFT,
      );
      const parent = Math.max(0, ...parents.map(({ height }) => height));
      if (!major) {
        const strong = seen.filter(({ energy }) => energy < rise.energy - OWN_PEAKS);
        const tallest = Math.max(0, ...strong.map(({ height }) => height));
        return above > LARGEST_SHIFT || rise.height > tallest / 2;
      }
      return above > OWN_PEAKS && rise.height > (parent * OWN_PEAKS * 0.6) / above;
    }),
  );
}

/** The major edge that best fits an onset, helped by its partner's white line where that is seen. */
export function likeliestEdge(rise: Rise, seen: Rise[], shift: number): Edge | undefined {
  const scored = ELEMENTS.filter(({ symbol }) => !UNLIKELY.has(symbol)).flatMap(({ symbol }) =>
    edgesOf(symbol).flatMap((edge, n, all) => {
      const miss = rise.energy - shift - edge.onset;
      if (!edge.major || !isLeading(edge) || Math.abs(miss) > LARGEST_SHIFT) return [];
      const split = (all[n + 1]?.onset ?? Infinity) - edge.onset;
      const hasPartner =
        edge.name !== 'K' &&
        split > 2 * USUAL_SHIFT &&
        seen.some(({ energy }) => Math.abs(energy - rise.energy - split) <= USUAL_SHIFT / 2);
      const penalty = SHELL_PENALTY[edge.name[0]] - (hasPartner ? 3 : 0);
      return [{ edge, score: (miss / USUAL_SHIFT) ** 2 + penalty }];
    }),
  );
  return scored.sort((a, b) => a.score - b.score).at(0)?.edge;
}

/** The elements whose edges start where the spectrum steps up, in order of energy. */
export function proposeEelsElements(given: Counted): string[] {
  const spectrum = aligned(given, lowLossIn(given));
  const proposals = usableStretches(spectrum).map((stretch) => {
    const seen = onsetsOf(binned(spectrum, stretch));
    const elements: string[] = [];
    let shift = 0;
    for (const rise of seen) {
      if (rise.energy < LOWEST_PROPOSED) continue;
      if (!unexplainedOnsets(seen, elements, shift).includes(rise)) continue;
      const edge = likeliestEdge(rise, seen, shift);
      if (!edge || elements.includes(edge.element)) continue;
      if (!mainEdge(edge.element, energiesOf(spectrum, stretch))) continue;
      elements.push(edge.element);
      // The tables count as one more edge, with no shift.
      shift += (rise.energy - edge.onset - shift) / (elements.length + 1);
    }
    return elements;
  });
  return proposals.sort((a, b) => a.length - b.length).at(-1) ?? [];
}
