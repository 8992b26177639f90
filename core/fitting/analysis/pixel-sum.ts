import type { SignalMap } from '../maps/types.ts';
import { sumSignal } from '../maps/views.ts';
import { scaleModel } from '../scale-model.ts';
import type { ModelState, Signal, SignalAxes } from '../types.ts';

/** A map is analysed on this, and its pixels start from the fit to it. One pixel is a sum of 1. */
export interface PixelSum<Spectrum extends SignalAxes = Signal> {
  signal: Spectrum;
  pixels: number;
}

/** The counts of the pixels in the mask, as they are: the areas of lines are reported from them. */
export function plainSum(map: SignalMap, mask?: ArrayLike<number>): PixelSum {
  const { counts, ...signal } = sumSignal(map, mask);
  return { signal, pixels: mostOf(counts) };
}

/** A channel that some pixels lack is scaled up, since a dip would pass for part of an edge. */
export function filledSum(map: SignalMap, mask?: ArrayLike<number>): PixelSum {
  const { counts, data, ...rest } = sumSignal(map, mask);
  const pixels = mostOf(counts);
  return { signal: { ...rest, data: data.map((sum, i) => sum * (pixels / counts[i])) }, pixels };
}

/** The sum that each kind of analysis is fitted to. */
export const SUM_FOR = { eds: plainSum, eels: filledSum };

function mostOf(counts: Uint32Array): number {
  return counts.reduce((most, count) => Math.max(most, count), 1);
}

export function modelOfSum(ofPixel: ModelState, sum: PixelSum<SignalAxes>): ModelState {
  return scaleModel(ofPixel, sum.signal, sum.pixels);
}

export function modelOfPixel(ofSum: ModelState, sum: PixelSum<SignalAxes>): ModelState {
  return scaleModel(ofSum, sum.signal, 1 / sum.pixels);
}
