import { gaussianBlur } from '../../numerics/blur.ts';
import { sum } from '../../numerics/statistics.ts';
import { growRegions } from '../regions.ts';
import type { Frame } from '../solver/frame.ts';
import { flatAreas, steepnessOf, type EdgeSearch } from './flat-areas.ts';
import { linearFit, type Labelled } from './linear-fit.ts';
import {
  blurredShare,
  byLines,
  components,
  numberSets,
  type Components,
  type Noise,
} from './rasters.ts';

/** The largest regions are enough to fix a background. */
const MOST_REGIONS = 64;
const FINEST: EdgeSearch = { sigma: 1, leniency: 1 };
const LENIENCIES = [1, 0.6];
const CLEARLY_BETTER = 1.3;
const SCALE_RATIO = 1.6;

export interface FirstRegions extends Labelled {
  search: EdgeSearch;
}

function largest(frame: Frame, { ids, sizes }: Components): Labelled {
  const count = Math.min(sizes.length, MOST_REGIONS);
  const labels = new Uint16Array(ids.length);
  for (let n = 0; n < ids.length; n++) if (ids[n] <= count) labels[n] = ids[n];
  return { frame, labels, count };
}

/** Regions by the user's threshold on neighbouring pixels. */
export function grownRegions(frame: Frame, threshold: number, minSize: number): FirstRegions {
  const sets = growRegions(byLines(frame, frame.z), threshold / frame.deviation);
  const present = Uint8Array.from(frame.z, (value) => Number(!Number.isNaN(value)));
  return { ...largest(frame, numberSets(sets, present, minSize)), search: FINEST };
}

/**
 * Flat regions between the edges. Too little blur lets noise open gaps in the edges, which shows
 * as regions that no smooth background can level; too much wipes out narrow terraces.
 */
export function findRegions(frame: Frame, noise: Noise, minSize: number): FirstRegions {
  const coarsest = Math.max(FINEST.sigma, Math.min(frame.points, frame.lines) / 50);
  const noiseOnly = 1.15 * Math.max(noise.floor, noise.pixel * blurredShare(FINEST.sigma));
  const candidates: (FirstRegions & { misfit: number })[] = [];
  let smooth: Frame | undefined;
  let leastArea: number | undefined;
  for (let sigma = FINEST.sigma; sigma <= coarsest; sigma *= SCALE_RATIO) {
    const blurred = gaussianBlur(byLines(frame, frame.z), sigma);
    smooth ??= { ...frame, z: Float64Array.from(blurred.data) };
    const steepness = steepnessOf(blurred, sigma, noise.floor);
    const before = Math.min(...candidates.map(({ misfit }) => misfit));
    for (const leniency of LENIENCIES) {
      const found = components(flatAreas(steepness, leniency), minSize);
      leastArea ??= sum(found.sizes) / 2;
      if (sum(found.sizes) < leastArea) break;
      const regions = { ...largest(frame, found), search: { sigma, leniency } };
      const misfit = linearFit(
        { ...regions, frame: smooth },
        { degree: 4, decay: [], rows: 'offset' },
      ).sigma;
      if (!(misfit > noiseOnly)) return regions;
      candidates.push({ ...regions, misfit });
    }
    if (sigma > 2 && candidates.every(({ misfit }) => misfit * CLEARLY_BETTER > before)) break;
  }
  const least = Math.min(...candidates.map(({ misfit }) => misfit));
  return candidates.find(({ misfit }) => misfit <= CLEARLY_BETTER * least) ?? candidates[0];
}
