import type { Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkTerraceCount } from '../../data/limits.ts';
import { median } from '../../numerics/statistics.ts';
import { solve } from '../solver/em.ts';
import type { Frame } from '../solver/frame.ts';
import { withDistribution, type Structure } from '../solver/labelled-fit.ts';
import { levelledOf } from '../solver/line-background.ts';

import type { Control, LevelSettings } from '../types.ts';
import { alignLines } from './align-lines.ts';
import { assignTerraces } from './assign.ts';
import { coarsen, coarseStride, enlarge, PIXELS } from './coarse.ts';
import { correctLevels, mergeAndDrop } from './corrections.ts';
import { findLevels, type Levels } from './find-levels.ts';
import { findRegions, grownRegions, type FirstRegions } from './first-regions.ts';
import type { EdgeSearch } from './flat-areas.ts';
import { linearFit, type LinearFit } from './linear-fit.ts';
import { byLines, measureNoise, type Noise } from './rasters.ts';
import { residualsOf, smallestRise, withoutEmpty, type TerraceMap } from './terrace-map.ts';
import { textureOf, type Texture } from './texture.ts';
import { surroundingsOf, usableLabels, type Surroundings } from './usable.ts';

const DEFAULT_MIN_SIZE = 16;
const MOST_ROUNDS = 4;

/** The smaller size is trusted with this many pixels, if this share of them is terrace interior. */
const LEAST_COARSE = 10_000;
const AMPLE_INTERIOR = 0.55;

export interface Segmented {
  surroundings: Surroundings;
  /** The labels of the pixels that count towards the heights. */
  usable: Uint16Array;
  /** Of those pixels, under a background so generous that only noise and texture are left. */
  texture: Texture;
  levels: Levels;
  noise: Noise;
}

/** Finds the terraces. A large scan is searched at a smaller size, unless its terraces are narrow. */
export function segment(frame: Frame, settings: LevelSettings, control: Control): Segmented {
  const stride = settings.threshold === undefined ? coarseStride(frame) : 1;
  if (stride === 1) return search(frame, settings, control);
  const coarse = coarsen(frame, stride);
  const affordable = frame.z.length <= PIXELS.most;
  const found =
    coarse.pixels > LEAST_COARSE
      ? search(coarse, { degree: settings.degree, rows: settings.rows }, control)
      : undefined;
  if (!found || (affordable && found.fit.pixels < AMPLE_INTERIOR * coarse.pixels))
    return search(frame, settings, control);

  const labels = enlarge(found.usable, coarse, frame, stride);
  const fit = linearFit(
    { frame, labels, count: found.surroundings.count },
    generousStructure(settings),
  );
  const levelled = byLines(frame, levelledOf(frame, fit.state));
  const noise = measureNoise(byLines(frame, frame.z));
  let heights = fit.state.terraces.map(({ loc }) => loc).sort((a, b) => a - b);
  let { levels } = found;
  // A terrace too narrow for the smaller size shows there as a double step.
  const mayHideTerraces = heights.some(
    (height, k) => height - heights[k - 1] > 1.5 * smallestRise(heights),
  );
  if (
    settings.seeds?.length ||
    settings.terraces ||
    settings.minSize ||
    (affordable && mayHideTerraces)
  ) {
    levels = findLevels(
      levelled,
      found.edges,
      noise,
      settings.minSize ?? DEFAULT_MIN_SIZE * stride,
    );
    heights = correctLevels(frame, levels, settings);
  }
  const map = mergeAndDrop(
    frame,
    checkCount(mapTerraces(levelled, heights, fit.sigma), levels, settings),
    settings,
  );
  const masked = mask(levelled.data, map, noise, settings);
  return {
    ...masked,
    texture: textureOf(byLines(frame, residualsOf(levelled.data, masked.usable, map.heights))),
    levels,
    noise,
  };
}

export function generousStructure({ degree = 0 }: LevelSettings): Structure {
  return { degree: Math.max(4, degree), decay: [], rows: 'offset' };
}

function mapTerraces(levelled: Raster<Float32Array>, found: number[], sigma: number): TerraceMap {
  const heights = found.length > 0 ? found : [median(levelled.data)];
  return withoutEmpty({ heights, labels: assignTerraces(levelled, heights, sigma) });
}

function mask(
  levelled: Float32Array,
  { labels, heights }: TerraceMap,
  noise: Noise,
  { edgeWidth }: LevelSettings,
): Pick<Segmented, 'surroundings' | 'usable'> {
  const surroundings = surroundingsOf(
    labels,
    residualsOf(levelled, labels.data, heights),
    heights,
    noise,
    edgeWidth,
  );
  return { surroundings, usable: usableLabels(surroundings, surroundings.edgeWidth) };
}

/** Levels the scan by the regions known so far, and looks for them again until their number settles. */
function search(
  raw: Frame,
  settings: LevelSettings,
  control: Control,
): Segmented & { fit: LinearFit; edges: EdgeSearch } {
  const { minSize = DEFAULT_MIN_SIZE, rows = 'offset', threshold } = settings;
  const generous = generousStructure(settings);
  const noise = measureNoise(byLines(raw, raw.z));
  // Where no line crosses two regions, only the aligned lines tell how their heights compare.
  let frame = { ...raw, z: alignLines(byLines(raw, raw.z), noise.pixel, rows === 'offset').data };
  const regions =
    threshold === undefined
      ? findRegions(frame, noise, minSize)
      : { ...grownRegions(raw, threshold, minSize), frame };
  let fit = fitRegions(regions, generous, minSize);
  let earlier: TerraceMap | undefined;

  for (let round = 1; ; round++) {
    const levelled = byLines(frame, levelledOf(frame, fit.state));
    const levels = findLevels(levelled, regions.search, noise, minSize, earlier);
    let map = mapTerraces(levelled, correctLevels(frame, levels, settings), fit.sigma);
    const settled =
      map.heights.length === earlier?.heights.length ||
      round >= MOST_ROUNDS ||
      control.isCancelled?.();
    if (settled) map = mergeAndDrop(frame, checkCount(map, levels, settings), settings);
    const masked = mask(levelled.data, map, noise, settings);
    const labelled = { frame, labels: masked.usable, count: map.heights.length };
    fit = linearFit(labelled, generous);
    earlier = { labels: map.labels, heights: fit.state.terraces.map(({ loc }) => loc) };
    if (!settled) continue;

    // Aligning may have eaten into a step along the lines, and split the terraces beside it.
    const unaligned =
      frame !== raw && labelled.count > 2
        ? linearFit({ ...labelled, frame: raw }, generous)
        : undefined;
    if (
      unaligned &&
      smallestRise(unaligned.state.terraces.map(({ loc }) => loc)) < levels.roughness
    ) {
      [frame, fit, earlier] = [raw, unaligned, undefined];
      continue;
    }
    const texture = textureOf(
      byLines(frame, residualsOf(levelledOf(frame, fit.state), masked.usable, earlier.heights)),
    );
    return { ...masked, texture, levels, noise, fit, edges: regions.search };
  }
}

/** Robustly, since a region may have leaked into a neighbouring terrace. */
function fitRegions(regions: FirstRegions, structure: Structure, minSize: number): LinearFit {
  if (regions.count === 0) {
    throw new InputError(
      `no flat area of at least ${minSize} pixels was found: the scan is too small, or the threshold too low`,
    );
  }
  const fit = linearFit(regions, structure);
  return {
    ...fit,
    state: solve(fit.problem, withDistribution(fit.state, 'cauchy'), {
      maxIterations: 8,
      tolerance: 2e-3,
    }).state,
  };
}

function checkCount(map: TerraceMap, { found }: Levels, { terraces }: LevelSettings): TerraceMap {
  checkTerraceCount(terraces ?? found);
  if (terraces === undefined || map.heights.length === terraces) return map;
  throw new InputError(
    `${terraces} terraces were asked for, but flat areas were found at only ${map.heights.length} heights: add a seed on each missing terrace`,
  );
}
