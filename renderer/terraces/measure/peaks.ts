import type { HeightSummary } from '../../../electron/ipc/measure-requests.ts';

/** A terrace's peak in the histogram reaches this many of its scales each way. */
export const PEAK_SCALES = 3;

/** The terrace whose peak is nearest, of those within `reach` of a height. */
export function peakAt(
  peaks: HeightSummary['peaks'],
  height: number,
  reach: number,
): number | undefined {
  return peaks
    .map(({ loc, scale }, terrace) => ({ terrace, scale, away: Math.abs(height - loc) }))
    .filter(({ away, scale }) => away <= PEAK_SCALES * scale + reach)
    .sort((a, b) => a.away - b.away)
    .at(0)?.terrace;
}
