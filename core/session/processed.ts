import type { Raster } from '../data/dataset.ts';
import { heightMap } from '../data/height-map.ts';
import { regionMask, type Region } from '../data/regions.ts';
import { processDataset } from '../processing/dataset.ts';
import { moveSettings } from '../processing/move-settings.ts';
import { isStill, movePlace, moveRaster, placementOf, type Move } from '../processing/placement.ts';
import type { Step } from '../processing/types.ts';
import { checkRaster } from '../terraces/check-input.ts';
import type { Processing, Session, TerraceWork } from './session.ts';

type Data = Pick<Session, 'source' | 'dataset' | 'processing'>;

/** The data as they were before any step. */
export function unprocessed({ source, dataset, processing }: Data): Data {
  if (!processing) return { source, dataset, processing };
  const { frame, original } = processing;
  return { source: { ...source, frame }, dataset: original, processing: undefined };
}

/** Runs the steps on the data as they were before any. */
export function processed(
  data: Data,
  { steps, regions, roi }: Pick<Processing, 'steps' | 'regions' | 'roi'>,
): Data {
  const plain = unprocessed(data);
  if (steps.length === 0) return plain;
  const { source, dataset: original } = plain;
  const { frame } = source;
  const mask = regionMask(heightMap(original, frame), regions, roi);
  return {
    source: { ...source, frame: 0 },
    dataset: processDataset(original, frame, steps, mask).dataset,
    processing: { steps, regions, ...(roi && { roi }), original, frame },
  };
}

export interface Reprocessed {
  session: Session;
  move: Move;
  /** What has no place in the new picture, in words. */
  cleared: string[];
}

/** With these steps in place of its own, steered by its mask. Its places follow the picture, and its fits go. */
export function withSteps(session: Session, steps: Step[]): Reprocessed {
  const { terraces: work, processing: before, zFactor, view } = session;
  const plain = unprocessed(session);
  const size = heightMap(plain.dataset, plain.source.frame);
  const [whole, from] = [placementOf(size), placementOf(size, before?.steps)];
  const shown = heightMap(session.dataset, session.source.frame);
  checkRaster('the mask', work?.roi, shown);
  checkRaster('the first guess', work?.labels, shown);

  const back = { from, to: whole };
  const regions = moveRegions(back, work?.regions ?? []);
  // What a crop hid of the mask comes back with the pixels.
  const roi = work?.roi && moveRaster(back, work.roi, (n) => Number(before?.roi?.data[n] !== 0));
  const data = processed(plain, { steps, regions, roi });

  const move = { from, to: placementOf(size, steps) };
  const next = { ...data, zFactor, view };
  if (!work) return { session: next, move, cleared: [] };
  const { settings, cleared } = moveSettings(move, work.settings);
  const carry = (by: Move, map?: Raster): Raster | undefined => map && moveRaster(by, map, () => 0);
  const terraces: TerraceWork = {
    // Without its result, nothing else would say that this is a plain mixture.
    settings: {
      ...(work.result?.report.approach === 'mixture' && { approach: 'mixture' }),
      ...settings,
    },
    regions: moveRegions(move, work.regions),
    roi: carry({ from: whole, to: move.to }, roi),
    labels: carry(move, work.labels),
  };
  return { session: { ...next, terraces }, move, cleared };
}

/** They are not cut to a crop, because they also steer the steps that come before it. */
function moveRegions(move: Move, regions: Region[]): Region[] {
  if (isStill(move)) return regions;
  return regions.map(({ mode, points }) => ({
    mode,
    points: points.map((point) => movePlace(move, point)),
  }));
}
