import { clamp } from '../../../numerics/vectors.ts';
import { FWHM_PER_SIGMA } from '../../components/features.ts';
import { BROADENING, DEFAULT_RESOLUTION, MN_KA } from '../../eds/lines.ts';
import type { Counted } from '../types.ts';
import { TopHat } from './top-hat.ts';

/** The sample's channels up to the beam energy, on which every spectrum is compared. In eV. */
export interface Channels {
  energies: Float64Array;
  step: number;
  /** FWHM at Mn Kα, as stated. */
  resolution: number;
  topHat: TopHat;
}

/** A spectrum on those channels. */
export interface Filtered {
  counts: Float64Array;
  values: Float64Array;
  /** 1 / variance of each value, and 0 where there is no value. */
  weights: Float64Array;
}

/** Below this, in eV, lie the zero peak and the threshold of the electronics. */
const LOWEST_ENERGY = 100;
/** In eV: the electronic noise of the best detectors. */
const NARROWEST_FWHM = 30;
/** A narrower filter would weigh single channels. */
const FEWEST_CHANNELS = 3;

export function fwhmAt(energy: number, resolution: number): number {
  const noise = Math.max(resolution ** 2 - BROADENING * MN_KA, NARROWEST_FWHM ** 2);
  return Math.sqrt(noise + BROADENING * Math.max(energy, 0));
}

export function sigmaAt(energy: number, resolution: number): number {
  return fwhmAt(energy, resolution) / FWHM_PER_SIGMA;
}

export function channelsOf(spectrum: Counted, beamEnergy: number): Channels {
  const { counts, offset, step, resolution = DEFAULT_RESOLUTION } = spectrum;
  const length = clamp(Math.floor((1000 * beamEnergy - offset) / step), 0, counts.length);
  const energies = Float64Array.from({ length }, (_, i) => offset + i * step);
  const widths = energies.map((energy, i) => {
    const width = Math.max(fwhmAt(energy, resolution) / step, FEWEST_CHANNELS);
    const fits = i >= width && i + width <= length - 1;
    return fits && energy - width * step >= LOWEST_ENERGY ? width : 0;
  });
  return { energies, step, resolution, topHat: new TopHat(widths) };
}

/** Catmull-Rom interpolation, level beyond the ends. */
export function valueAt(values: Float64Array, position: number): number {
  const last = values.length - 1;
  const within = clamp(position, 0, last);
  const i = Math.floor(within);
  const t = within - i;
  const a = values[Math.max(i - 1, 0)];
  const b = values[i];
  const c = values[Math.min(i + 1, last)];
  const d = values[Math.min(i + 2, last)];
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** Moves the counts to the channels, keeping their sum, and filters them. */
export function filteredOn({ energies, step, topHat }: Channels, spectrum: Counted): Filtered {
  const { length } = spectrum.counts;
  const sums = new Float64Array(length + 1);
  spectrum.counts.forEach((count, i) => (sums[i + 1] = sums[i] + count));
  const edgeAt = (energy: number): number => (energy - spectrum.offset) / spectrum.step + 0.5;
  const counts = energies.map(
    (energy) => valueAt(sums, edgeAt(energy + step / 2)) - valueAt(sums, edgeAt(energy - step / 2)),
  );
  const weights = topHat.variances(counts).map((variance, i) => {
    const width = topHat.widths[i];
    const [low, high] = [edgeAt(energies[i] - width * step), edgeAt(energies[i] + width * step)];
    // An empty stretch is given the variance of one count.
    return width > 0 && low >= 0 && high <= length ? 1 / Math.max(variance, width ** -2) : 0;
  });
  return { counts, values: topHat.apply(counts), weights };
}

export function isCovered(
  { energies, step }: Channels,
  spectrum: Filtered,
  energy: number,
): boolean {
  return spectrum.weights[Math.round((energy - energies[0]) / step)] > 0;
}
