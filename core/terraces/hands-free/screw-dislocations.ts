import { helicoids } from '../helicoid.ts';
import { toScanOrder, type Frame } from '../solver/frame.ts';
import type { Dislocation, LevelSettings } from '../types.ts';
import { findVortices } from './vortices.ts';
import { refit, type Labelling } from './label-pixels.ts';
import { pointOf, type Picture } from './rasters.ts';
import { roughStep } from './rungs.ts';
import type { Search } from './search/search.ts';

/** A rise that comes out further than this share from the search's step is a failed fit. */
const MOST_CORRECTION = 0.3;

/** Adds `sign` times the ramps around the dislocations to heights in order of acquisition. */
export function addHelicoids(
  data: Float32Array | Float64Array,
  frame: Frame,
  dislocations: Dislocation[],
  sign: number,
): void {
  if (dislocations.length === 0) return;
  const ramp = toScanOrder(frame, helicoids(frame, dislocations), new Float32Array(data.length));
  for (let t = 0; t < data.length; t++) data[t] += sign * ramp[t];
}

function findDislocations(
  frame: Frame,
  { readings: [best] }: Search,
  stride: number,
): Dislocation[] {
  if (!best) return [];
  const size = best.graph.start.bin * stride;
  const [origin, along, across] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([point, line]) => pointOf(frame, point, line));
  // Rows run downwards, so from +x towards +y is clockwise as displayed, unless the scan order mirrors it.
  const mirrored =
    (along.x - origin.x) * (across.y - origin.y) - (along.y - origin.y) * (across.x - origin.x);
  return findVortices(best.graph.fit.levelled, best.step).map(({ x, y, turns }) => ({
    ...pointOf(frame, (x + 0.5) * size - 0.5, (y + 0.5) * size - 0.5),
    rise: -mirrored * turns * best.step,
  }));
}

/** The ramp's rise is the step itself. The step fitted is linear in the rise assumed, so two fits give both. */
export function withTrueRise(
  frame: Frame,
  aligned: Picture,
  known: Labelling,
  dislocations: Dislocation[],
  settings: LevelSettings,
): Dislocation[] {
  const assumed = Math.abs(dislocations[0].rise);
  const stepOf = (picture: Picture): number =>
    roughStep(refit(picture, known, settings, known.fit).levels);
  const without = { ...aligned, data: aligned.data.slice() };
  addHelicoids(without.data, frame, dislocations, 1);
  const [at0, at1] = [stepOf(without), stepOf(aligned)];
  const factor = at0 / (assumed - at1 + at0);
  return Math.abs(factor - 1) < MOST_CORRECTION
    ? dislocations.map((own) => ({ ...own, rise: own.rise * factor }))
    : dislocations;
}

/** Searches again with the ramps of any dislocations taken from `picture`, and keeps the better. */
export function withoutDislocations(
  frame: Frame,
  picture: Picture,
  stride: number,
  found: Search,
  look: () => Search,
): { found: Search; screws: Dislocation[] } {
  const screws = findDislocations(frame, found, stride);
  if (screws.length === 0) return { found, screws };
  addHelicoids(picture.data, frame, screws, -1);
  const unwound = look();
  if (unwound.readings[0]?.merit > found.readings[0].merit) return { found: unwound, screws };
  addHelicoids(picture.data, frame, screws, 1);
  return { found, screws: [] };
}
