import { InputError } from '../../../data/errors.ts';
import { clamp } from '../../../numerics/vectors.ts';
import { DEFAULT_RESOLUTION, MN_KA } from '../../eds/lines.ts';
import type { Counted } from '../types.ts';
import { channelAt, energyAt, LEAST_NOISE, type Response, SILICON_BROADENING } from './response.ts';

/** In eV. Below this the pulse threshold cuts in, so the fit goes lower only for a line that lies there. */
const USUAL_START = 200;

/** In eV: the pulse threshold may cut an unknown share, a factor of e or so, off a softer line. */
export const THRESHOLD_REACH = 250;

/** In eV: nothing softer can be told from the noise without a standard. */
const LOWEST = 120;

/** In eV: how far below such a line the fit starts. */
const MARGIN = 50;

/** In eV: the zero peak and the empty channels after it end below this. */
const NOISE_END = 400;

/** In eV: a silicon detector is nearly transparent above this. */
const HIGHEST = 50_000;

const FEWEST_CHANNELS = 30;

/** The response that the file states. */
export function statedResponse({ counts, offset, step, resolution }: Counted): Response {
  const noise = (resolution ?? DEFAULT_RESOLUTION) ** 2 - SILICON_BROADENING * MN_KA;
  return {
    size: counts.length,
    offset,
    step,
    noise: Math.max(4 * LEAST_NOISE, noise),
    broadening: SILICON_BROADENING,
  };
}

/** The first and last channel to fit: from above the zero peak to the beam energy. */
export function usableChannels(spectrum: Counted, lowestLine = Infinity): [number, number] {
  const { counts, beamEnergy = Infinity } = spectrum;
  const response = statedResponse(spectrum);
  let first = channelAt(response, clamp(lowestLine - MARGIN, LOWEST, USUAL_START));
  // The zero peak's flank falls by more than the noise from each channel to the next.
  const falls = (i: number): boolean => counts[i] - counts[i + 1] > 2 * Math.sqrt(counts[i]);
  let valley = channelAt(response, 60);
  while (energyAt(response, valley) < NOISE_END && falls(valley)) valley++;
  first = Math.max(first, valley);
  // The first channel after a hard threshold is only partly filled.
  const filled = counts.findIndex((count, i) => i >= first && count > 0);
  if (filled > first)
    first = Math.min(filled + 1, Math.max(first, channelAt(response, 2 * NOISE_END)));

  let last = channelAt(response, Math.min(HIGHEST, 1000 * beamEnergy));
  // Empty channels at the end are padding if they follow counts too high to be followed by none.
  let end = last;
  while (end > first && !(counts[end] > 0)) end--;
  if (end < last && counts[end - 1] > 5) last = end - 1;
  if (filled < 0 || filled > last)
    throw new InputError('the spectrum has no counts between the zero peak and the beam energy');
  if (last - first < FEWEST_CHANNELS)
    throw new InputError(
      `the spectrum has fewer than ${FEWEST_CHANNELS} channels between the zero peak and the beam energy: check its energy axis`,
    );
  return [first, last];
}
