import type { Raster } from '../../data/dataset.ts';
import { LIMITS } from '../../data/limits.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { median, robustSpread, sum } from '../../numerics/statistics.ts';
import { AREA, ascending, believable, DISTINCT, groupPatches, type Level } from './group-levels.ts';
import { interior } from '../interior.ts';
import { residualsOf, type TerraceMap } from './terrace-map.ts';
import { components, type Component } from './components.ts';
import { flatAreas, steepnessOf, type EdgeSearch } from './flat-areas.ts';
import { blurredShare, type Noise } from './rasters.ts';

const PATCH_SAMPLES = 5000;

export interface Levels {
  /** Ascending. */
  terraces: Level[];
  /** How many were found; above the limit, `terraces` holds only the largest. */
  found: number;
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
  levelled: Raster<Float32Array>,
  { sigma, leniency }: EdgeSearch,
  noise: Noise,
  minSize: number,
  earlier?: TerraceMap,
): Levels {
  const blurred = gaussianBlur(levelled, sigma);
  const flat = flatAreas(steepnessOf(blurred, sigma, noise.floor), leniency);
  const whole = measurePatches(blurred.data, components(flat, minSize), flat.width);
  const roughness = Math.max(
    whole.roughness || 0,
    noise.floor * blurredShare(sigma),
    earlier ? interiorRoughness(blurred.data, earlier) : 0,
  );
  whole.areas.forEach((area, i) =>
    splitOffLeaks(flat.data, blurred.data, area, whole.patches[i].height, DISTINCT * roughness),
  );
  const { patches } = measurePatches(blurred.data, components(flat, minSize), flat.width);
  const levels = groupPatches(patches, roughness);
  const believed = believable(levels, minSize);
  const terraces = believed.slice(0, LIMITS.terraces);
  const spare = levels.filter((level) => !terraces.includes(level));
  const hasDebris =
    spare.length > 0 && spare[0].area >= AREA.minor * sum(patches.map(({ area }) => area));
  return {
    terraces: ascending(terraces),
    found: believed.length,
    spare,
    hasDebris,
    roughness,
    blurred: blurred.data,
  };
}

/** Patches are picked for being flat. Whole terraces show whether a hillside was cut into slices. */
function interiorRoughness(blurred: Float32Array, { labels, heights }: TerraceMap): number {
  return robustSpread(residualsOf(blurred, interior(labels, 3).data, heights)) || 0;
}

/** Where an edge has a gap, the smaller terrace stands out from the patch it has leaked into. */
function splitOffLeaks(
  flat: Uint8Array,
  values: Float32Array,
  { runs }: Component,
  height: number,
  distinct: number,
): void {
  for (const { from, to } of runs) {
    for (let n = from; n < to; n++) {
      const tier = (values[n] - height) / distinct;
      if (Math.abs(tier) > 1) flat[n] = tier > 1.5 ? 2 : tier < -1.5 ? 3 : 0;
    }
  }
}

/** Each patch's height is a median, so that a leak does not shift it. */
function measurePatches(
  values: Float32Array,
  areas: Component[],
  width: number,
): { areas: Component[]; patches: Level[]; roughness: number } {
  const stride = Math.ceil(sum(areas.map(({ size }) => size)) / PATCH_SAMPLES);
  const residuals: number[] = [];
  const patches = areas.map(({ size, runs }): Level => {
    const height = median(sampleOf(values, runs, Math.min(stride, Math.ceil(size / 25))));
    for (const value of sampleOf(values, runs, stride)) residuals.push(value - height);
    return {
      height,
      area: size,
      spans: [[Math.floor(runs[0].from / width), Math.floor(runs[runs.length - 1].from / width)]],
    };
  });
  return { areas, patches, roughness: robustSpread(residuals) };
}

function sampleOf(values: Float32Array, runs: Component['runs'], stride: number): number[] {
  const sample: number[] = [];
  let skip = stride >> 1;
  for (const { from, to } of runs) {
    let n = from + skip;
    for (; n < to; n += stride) sample.push(values[n]);
    skip = n - to;
  }
  return sample;
}
