import { XRAY_LINES, type XrayLine } from './lines.ts';

/** As many as a reader will check; the ones after these are faint lines. */
const MAX_CANDIDATES = 5;

/** Near, strong and K lines come first, and those of an element that a stronger peak points to. */
export function candidatesAt(
  energy: number,
  sigma: number,
  beam: number,
  likelyElements: Set<string>,
): XrayLine[] {
  const odds = (line: XrayLine): number =>
    (likelyElements.has(line.element) ? 100 : 1) *
    line.weight *
    (line.alpha.endsWith('Ka') ? 3 : 1) *
    Math.exp(-2 * ((line.energy - energy) / sigma) ** 2);
  return XRAY_LINES.filter((line) => line.edge < beam && Math.abs(line.energy - energy) < sigma)
    .sort((a, b) => odds(b) - odds(a))
    .slice(0, MAX_CANDIDATES);
}
