import { ELEMENTS } from '../../elements.ts';
import { edgesOf, type Edge } from '../gos/edges.ts';
import type { Counted } from '../types.ts';
import { binned, binsWithin, type Bins } from './bins.ts';
import { usableStretches } from './channels.ts';
import { fittedRange, isLeading, mainEdge } from './choose-edges.ts';
import { fitEdges, LENIENT } from './fit-edges.ts';
import { LARGEST_SHIFT, onsetsOf, shiftOf, type Rise } from './onsets.ts';
import { lowLossIn, typicalKernel } from './plural.ts';
import { aligned } from './prepare.ts';
import { opticsOf, shapeOf, type Optics } from './terms.ts';

/** In eV after an onset: where its own peaks, and their echoes by plasmons, look like new edges. */
const OWN_PEAKS = 35;
const OWN_SWINGS = 120;
/** The multiples of an edge's first rise that its peaks, later swings and minor edges stay below. */
const PEAK_SHARE = 4;
const SWING_SHARE = 0.25;
const MINOR_SHARE = 0.25;
/** Standard deviations of its fitted amount that confirm an edge. */
const CONFIRMING_STDS = 4;
/** t/λ at which edges are tried. */
const USUAL_THICKNESS = 0.5;
/** In eV: the usual distance of an onset from the tables. */
const USUAL_SHIFT = 4;
/** In eV. Below it, plural plasmons pass for edges, and nearly every element has one. */
const LOWEST_PROPOSED = 90;
/** Noble gases, and elements with no stable isotope but Th and U. */
const UNLIKELY = new Set('Ne Ar Kr Xe Rn Tc Pm Po At Fr Ra Ac Pa'.split(' '));
/** What counts against an edge, in squared usual shifts: outer shells belong to rarer elements. */
const SHELL_PENALTY: Record<string, number> = { K: 0, L: 1, M: 5, N: 9, O: 12 };

/** Whether an edge of these elements, or its fine structure, accounts for a rise. */
function isExplained(rise: Rise, seen: Rise[], elements: string[], shift: number): boolean {
  const tallest = (from: number, to: number): number =>
    Math.max(0, ...seen.map(({ energy, height }) => (energy >= from && energy <= to ? height : 0)));
  return elements.flatMap(edgesOf).some(({ onset, major }) => {
    const start = onset + shift;
    const above = rise.energy - start;
    if (above < -LARGEST_SHIFT || above > (major ? OWN_SWINGS : LARGEST_SHIFT)) return false;
    if (!major) return rise.height < MINOR_SHARE * tallest(0, start - OWN_PEAKS);
    const parent = tallest(start - LARGEST_SHIFT, start + LARGEST_SHIFT);
    if (above <= LARGEST_SHIFT) return true;
    return (
      rise.height < parent * (above <= OWN_PEAKS ? PEAK_SHARE : (SWING_SHARE * OWN_PEAKS) / above)
    );
  });
}

/** The major edge that best fits an onset, helped by its partner's white line where that is seen. */
function likeliestEdge(rise: Rise, seen: Rise[], shift: number): Edge | undefined {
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

/** An edge that the spectrum shows, and where it is seen to start. */
interface Sighting {
  edge: Edge;
  rise: Rise;
}

function sightingsOf(
  seen: Rise[],
  refuted: Set<Rise>,
  known: string[],
  range: [number, number],
): Sighting[] {
  const sightings: Sighting[] = [];
  const onsets = known.flatMap((element) => mainEdge(element, range)?.onset ?? []);
  let shift = shiftOf(seen, onsets);
  for (const rise of seen) {
    const elements = [...known, ...sightings.map(({ edge }) => edge.element)];
    if (rise.energy < LOWEST_PROPOSED || refuted.has(rise)) continue;
    if (isExplained(rise, seen, elements, shift)) continue;
    const edge = likeliestEdge(rise, seen, shift);
    if (!edge || elements.includes(edge.element) || !mainEdge(edge.element, range)) continue;
    sightings.push({ edge, rise });
    // The tables count as one more edge, with no shift.
    shift += (rise.energy - edge.onset - shift) / (elements.length + 2);
  }
  return sightings;
}

/**
 * The edges in the bins that are not those of the known elements. A peak of fine structure also steps
 * up, so each is fitted, and kept only if the counts stay up after it as an edge's do.
 */
export function furtherEdges(bins: Bins, known: string[], optics: Optics): Sighting[] {
  const seen = onsetsOf(bins);
  const range: [number, number] = [bins.energy[0], bins.energy[bins.energy.length - 1]];
  const kernel = typicalKernel(USUAL_THICKNESS, bins.width);
  const refuted = new Set<Rise>();
  for (;;) {
    const sightings = sightingsOf(seen, refuted, known, range);
    if (sightings.length === 0) return sightings;
    const mains = [...sightings.map(({ edge }) => edge.element), ...known].flatMap(
      (element) => mainEdge(element, range) ?? [],
    );
    const onsets = mains.map(({ onset }) => onset);
    const near = binsWithin(bins, fittedRange(onsets));
    const shapes = mains.map((main) => shapeOf(main, near, shiftOf(seen, onsets), optics));
    const { amounts, variances, redChisq } = fitEdges(near, shapes, kernel, LENIENT);
    const stds = sightings.map(
      (_, n) => amounts[n] / Math.sqrt(variances[n] * Math.max(1, redChisq)) || 0,
    );
    const weakest = Math.min(...stds);
    if (weakest >= CONFIRMING_STDS) return sightings;
    refuted.add(sightings[stds.indexOf(weakest)].rise);
  }
}

/** The elements whose edges start where the spectrum steps up, in order of energy. */
export function proposeEelsElements(given: Counted): string[] {
  const spectrum = aligned(given, lowLossIn(given));
  const proposals = usableStretches(spectrum).map((stretch) =>
    furtherEdges(binned(spectrum, stretch), [], opticsOf(spectrum)).map(({ edge }) => edge.element),
  );
  return proposals.sort((a, b) => a.length - b.length).at(-1) ?? [];
}
