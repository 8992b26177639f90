import type { Raster } from '../../data/dataset.ts';
import { LIMITS } from '../../data/limits.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { robustSpread, sum } from '../../numerics/statistics.ts';
import { AREA, ascending, believable, DISTINCT, groupPatches, type Level } from './group-levels.ts';
import { interior } from '../interior.ts';
import { residualsOf, type TerraceMap } from './terrace-map.ts';
import { flatAreas, steepnessOf, type EdgeSearch } from './flat-areas.ts';
import { blurredShare, components, type Components, type Noise } from './rasters.ts';

export interface Levels {
  /** Ascending. */
  terraces: Level[];
  /** Flat patches too small to be believed, largest first. */
  spare: Level[];
  /** Whether one of those is large enough to mention. */
  hasDebris: boolean;
  /** Of the blurred picture, within flat patches. */
  roughness: number;
  blurred: Float32Array;
}

/** The heights at which a levelled picture has flat areas. */
export function findLevels(
  levelled: Raster<Float64Array>,
  { sigma, leniency }: EdgeSearch,
  noise: Noise,
  minSize: number,
  earlier?: TerraceMap,
): Levels {
  const blurred = gaussianBlur(levelled, sigma);
  const flat = flatAreas(steepnessOf(blurred, sigma, noise.floor), leniency);
  const whole = measurePatches(blurred.data, components(flat, minSize));
  const roughness = Math.max(
    robustSpread(whole.residuals) || 0,
    noise.floor * blurredShare(sigma),
    earlier ? interiorRoughness(blurred.data, earlier) : 0,
  );
  // Where an edge has a gap, the smaller terrace stands out from the patch it has leaked into.
  for (let n = 0; n < flat.data.length; n++) {
    const tier = Math.abs(whole.residuals[n]) / (DISTINCT * roughness);
    if (tier > 1) flat.data[n] = tier > 1.5 ? (whole.residuals[n] > 0 ? 2 : 3) : 0;
  }
  const parts = components(flat, minSize);
  const spans = lineSpans(parts, flat.width);
  const patches = measurePatches(blurred.data, parts).heights.map((height, i) => ({
    height,
    area: parts.sizes[i],
    spans: [spans[i]],
  }));
  const levels = groupPatches(patches, roughness);
  const terraces = believable(levels, minSize).slice(0, LIMITS.terraces);
  const spare = levels.filter((level) => !terraces.includes(level));
  const hasDebris = spare.length > 0 && spare[0].area >= AREA.minor * sum(parts.sizes);
  return { terraces: ascending(terraces), spare, hasDebris, roughness, blurred: blurred.data };
}

/** Patches are picked for being flat. Whole terraces show whether a hillside was cut into slices. */
function interiorRoughness(blurred: Float32Array, { labels, heights }: TerraceMap): number {
  return robustSpread(residualsOf(blurred, interior(labels, 3).data, heights)) || 0;
}

/** Each patch's height is pulled towards its commonest value, so that a leak does not shift it. */
function measurePatches(
  values: Float32Array,
  { ids, sizes }: Components,
): { heights: number[]; residuals: Float32Array } {
  const heights = new Float64Array(sizes.length + 1);
  const residuals = new Float32Array(values.length);
  let reach = Infinity;
  for (let round = 0; round < 3; round++) {
    const [pulls, weights] = [new Float64Array(heights.length), new Float64Array(heights.length)];
    for (let n = 0; n < ids.length; n++) {
      if (ids[n] === 0) continue;
      const miss = values[n] - heights[ids[n]];
      const weight = 1 / (1 + (miss * miss) / (reach * reach));
      pulls[ids[n]] += weight * miss;
      weights[ids[n]] += weight;
    }
    for (let id = 1; id < heights.length; id++) heights[id] += pulls[id] / weights[id];
    for (let n = 0; n < ids.length; n++) residuals[n] = ids[n] ? values[n] - heights[ids[n]] : NaN;
    reach = robustSpread(residuals) || Infinity;
  }
  return { heights: [...heights.subarray(1)], residuals };
}

/** The first and last scan line of each patch. */
function lineSpans({ ids, sizes }: Components, width: number): [number, number][] {
  const spans = sizes.map((): [number, number] => [Infinity, 0]);
  for (let n = 0; n < ids.length; n++) {
    if (ids[n] === 0 || (ids[n] === ids[n - 1] && n % width > 0)) continue;
    const span = spans[ids[n] - 1];
    span[1] = Math.floor(n / width);
    span[0] = Math.min(span[0], span[1]);
  }
  return spans;
}
