import { InputError } from '../../data/errors.ts';
import { median } from '../../numerics/statistics.ts';
import { solve } from '../solver/em.ts';
import type { Frame } from '../solver/frame.ts';
import { withDistribution, type Structure } from '../solver/labelled-fit.ts';
import { levelledOf } from '../solver/line-background.ts';
import type { State } from '../solver/state.ts';
import type { Control, LevelSettings } from '../types.ts';
import { alignLines } from './align-lines.ts';
import { assignTerraces } from './assign.ts';
import { correctLevels, mergeAndDrop } from './corrections.ts';
import { findLevels, type Levels } from './find-levels.ts';
import { findRegions, grownRegions, type FirstRegions } from './first-regions.ts';
import { linearFit, type LinearFit } from './linear-fit.ts';
import { byLines, measureNoise, type Noise } from './rasters.ts';
import { residualsOf, smallestRise, withoutEmpty, type TerraceMap } from './terrace-map.ts';
import { surroundingsOf, usableLabels, type Surroundings } from './usable.ts';

const DEFAULT_MIN_SIZE = 16;
const MOST_ROUNDS = 4;

export interface Segmented {
  surroundings: Surroundings;
  /** The labels of the pixels that count towards the heights. */
  usable: Uint16Array;
  /** Of those pixels, under a background so generous that only noise and texture are left. */
  residuals: Float32Array;
  levels: Levels;
  noise: Noise;
}

/** Finds the terraces: level the scan by the regions known so far, and look for them again. */
export function segment(raw: Frame, settings: LevelSettings, control: Control): Segmented {
  const { minSize = DEFAULT_MIN_SIZE, rows = 'offset' } = settings;
  const generous: Structure = {
    degree: Math.max(4, settings.degree ?? 0),
    decay: [],
    rows: 'offset',
  };
  const noise = measureNoise(byLines(raw, raw.z));
  // Where no line crosses two regions, only the aligned lines tell how their heights compare.
  let frame = { ...raw, z: alignLines(byLines(raw, raw.z), noise.pixel, rows === 'offset').data };
  const regions =
    settings.threshold === undefined
      ? findRegions(frame, noise, minSize)
      : { ...grownRegions(raw, settings.threshold, minSize), frame };
  let { fit, state } = fitRegions(regions, generous, minSize);

  let earlier: TerraceMap | undefined;
  for (let round = 1; ; round++) {
    const levelled = byLines(frame, levelledOf(frame, state));
    const levels = findLevels(levelled, regions.search, noise, minSize, earlier);
    const corrected = correctLevels(frame, levels, settings);
    const heights = corrected.length > 0 ? corrected : [median(levelled.data)];
    let map: TerraceMap = withoutEmpty({
      heights,
      labels: assignTerraces(levelled, heights, fit.sigma),
    });
    const settled =
      map.heights.length === earlier?.heights.length ||
      round >= MOST_ROUNDS ||
      control.isCancelled?.();

    if (settled) map = mergeAndDrop(frame, checkCount(map, settings), settings);

    const residuals = residualsOf(levelled.data, map.labels.data, map.heights);

    const surroundings = surroundingsOf(
      map.labels,
      residuals,
      map.heights,
      noise,
      settings.edgeWidth,
    );
    const usable = usableLabels(surroundings, surroundings.edgeWidth);
    fit = linearFit({ frame, labels: usable, count: map.heights.length }, generous);
    state = fit.state;
    earlier = { labels: map.labels, heights: state.terraces.map(({ loc }) => loc) };
    if (settled && frame !== raw && map.heights.length > 2) {
      // Aligning may have eaten into a step along the lines, and split the terraces beside it.
      const check = linearFit({ frame: raw, labels: usable, count: map.heights.length }, generous);
      if (smallestRise(check.state.terraces.map(({ loc }) => loc)) < levels.roughness) {
        [frame, fit, state, earlier] = [raw, check, check.state, undefined];
        continue;
      }
    }
    if (settled) {
      const left = residualsOf(levelledOf(frame, state), usable, earlier.heights);
      return { surroundings, usable, residuals: left, levels, noise };
    }
  }
}

/** Robustly, since a region may have leaked into a neighbouring terrace. */
function fitRegions(
  regions: FirstRegions,
  structure: Structure,
  minSize: number,
): { fit: LinearFit; state: State } {
  if (regions.count === 0) {
    throw new InputError(
      `no flat area of at least ${minSize} pixels was found: the scan is too small, or the threshold too low`,
    );
  }
  const fit = linearFit(regions, structure);
  return {
    fit,
    state: solve(fit.problem, withDistribution(fit.state, 'cauchy'), {
      maxIterations: 8,
      tolerance: 2e-3,
    }).state,
  };
}

function checkCount(map: TerraceMap, { terraces }: LevelSettings): TerraceMap {
  if (terraces === undefined || map.heights.length === terraces) return map;
  throw new InputError(
    `${terraces} terraces were asked for, but flat areas were found at only ${map.heights.length} heights: add a seed on each missing terrace`,
  );
}
