import { gaussianBlur } from '../../numerics/blur.ts';
import { sum } from '../../numerics/statistics.ts';
import { growRegions } from '../regions.ts';
import type { Frame } from '../solver/frame.ts';
import { components, paint, type Component } from './components.ts';
import { flatAreas, steepnessOf, type EdgeSearch } from './flat-areas.ts';
import { linearFit, type Labelled } from './linear-fit.ts';
import { blurredShare, byLines, type Noise } from './rasters.ts';

/** The largest regions are enough to fix a background. */
const MOST_REGIONS = 64;
const FINEST: EdgeSearch = { sigma: 1, leniency: 1 };
const LENIENCIES = [1, 0.6];
const CLEARLY_BETTER = 1.3;
const SCALE_RATIO = 1.6;

export interface FirstRegions extends Labelled {
  search: EdgeSearch;
}

function largest(frame: Frame, areas: Component[]): Labelled {
  const kept = areas.slice(0, MOST_REGIONS);
  return {
    frame,
    labels: paint(kept, frame.z.length, (_, index) => index + 1),
    count: kept.length,
  };
}

/** Regions by the user's threshold on neighbouring pixels. */
export function grownRegions(frame: Frame, threshold: number, minSize: number): FirstRegions {
  const sets = growRegions(byLines(frame, frame.z), threshold / frame.deviation);
  const roots = sets
    .roots(minSize)
    .filter((root) => !Number.isNaN(frame.z[root]))
    .slice(0, MOST_REGIONS);
  const labels = new Uint16Array(frame.z.length);
  roots.forEach((root, index) => (labels[root] = index + 1));
  for (let t = 0; t < labels.length; t++) labels[t] = labels[sets.find(t)];
  return { frame, labels, count: roots.length, search: FINEST };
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
    smooth ??= { ...frame, z: new Float64Array(blurred.data) };
    const steepness = steepnessOf(blurred, sigma, noise.floor);
    const before = Math.min(...candidates.map(({ misfit }) => misfit));
    for (const leniency of LENIENCIES) {
      const found = components(flatAreas(steepness, leniency), minSize);
      const area = sum(found.map(({ size }) => size));
      leastArea ??= area / 2;
      if (area < leastArea) break;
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
