import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { LIMITS } from '../data/limits.ts';
import { median } from '../numerics/statistics.ts';
import type { UnionFind } from '../numerics/union-find.ts';
import { checkGuessOptions, checkImage } from './check-input.ts';
import { estimateThreshold, growRegions, TERRACE_SHARE } from './regions.ts';
import { createFrame, type Frame } from './solver/frame.ts';
import { blankState, leastSquares } from './solver/labelled-fit.ts';
import type { Guess, GuessOptions, Point } from './types.ts';

interface Region {
  root: number;
  size: number;
  seeded: boolean;
  /** Above a quadratic background common to all regions. */
  height: number;
}

/** Regions whose heights differ by less than this many times their roughness are one terrace. */
const SAME_HEIGHT = 2.5;

/**
 * A first guess by region growing. Each seed starts a terrace, in the order given; the largest
 * other regions follow from the lowest, and regions at one height share a terrace.
 */
export function guessTerraces(image: Raster, options: GuessOptions = {}, roi?: Raster): Guess {
  checkImage(image, roi);
  checkGuessOptions(options, image);
  const { width, height } = image;
  const { terraces: wanted, seeds = [], minSize = 10 } = options;
  if (wanted !== undefined && seeds.length > wanted) {
    throw new InputError(
      `there are ${seeds.length} seeds, but only ${wanted} terraces were asked for`,
    );
  }
  // In this scan order a frame is laid out like the picture.
  const frame = createFrame(image, 'ltx', roi);
  const heights = { width, height, data: frame.z };
  const threshold =
    options.threshold ?? estimateThreshold(heights, frame.pixels, wanted) * frame.deviation;
  const grown = growRegions(heights, threshold / frame.deviation);

  const seeded = seedRoots(grown, frame, seeds, minSize);
  const leastSize =
    wanted === undefined ? Math.max(minSize, TERRACE_SHARE * frame.pixels) : minSize;
  const others = grown
    .roots(leastSize)
    .filter((root) => !seeded.includes(root) && !Number.isNaN(frame.z[root]));
  const roots = [...seeded, ...others].slice(0, LIMITS.terraces);
  if (roots.length < (wanted ?? 1)) {
    throw new InputError(
      `the first guess found ${roots.length} regions of at least ${Math.ceil(leastSize)} pixels, but needs ${wanted ?? 1}: change the threshold or the number of terraces`,
    );
  }
  const { regions, tolerance } = measureRegions(frame, grown, roots, seeded.length);
  const terraces = chooseTerraces(regions, tolerance, wanted);
  const data = paint(
    grown,
    frame,
    terraces.map((members) => members.map(({ root }) => root)),
  );
  return { labels: { width, height, data }, terraces: terraces.length, threshold };
}

function seedRoots(grown: UnionFind, frame: Frame, seeds: Point[], minSize: number): number[] {
  const roots = seeds.map(({ x, y }) => grown.find(y * frame.width + x));
  roots.forEach((root, i) => {
    const seed = `the seed at (${seeds[i].x}, ${seeds[i].y})`;
    if (Number.isNaN(frame.z[root]))
      throw new InputError(`${seed} lies on a pixel that is masked or NaN`);
    if (grown.size(root) < minSize) {
      throw new InputError(
        `${seed} grows to only ${grown.size(root)} pixels: raise the threshold or move it`,
      );
    }
    const twin = seeds[roots.indexOf(root)];
    if (twin !== seeds[i]) {
      throw new InputError(
        `${seed} and the one at (${twin.x}, ${twin.y}) grow into one region: lower the threshold or remove one`,
      );
    }
  });
  return roots;
}

function paint(grown: UnionFind, frame: Frame, groups: number[][]): Uint16Array {
  const labels = new Uint16Array(frame.z.length);
  groups.forEach((roots, k) => roots.forEach((root) => (labels[root] = k + 1)));
  for (let n = 0; n < labels.length; n++) labels[n] = labels[grown.find(n)];
  return labels;
}

function measureRegions(
  frame: Frame,
  grown: UnionFind,
  roots: number[],
  seeds: number,
): { regions: Region[]; tolerance: number } {
  const labels = paint(
    grown,
    frame,
    roots.map((root) => [root]),
  );
  const blank = blankState(frame, roots.length, { degree: 2, decay: [], rows: 'none' });
  const { terraces } = leastSquares({ frame, labels }, blank);
  const regions = roots.map((root, k) => ({
    root,
    size: grown.size(root),
    seeded: k < seeds,
    height: terraces[k].loc,
  }));
  const large = terraces.filter(
    (_, k) => k === 0 || regions[k].size >= TERRACE_SHARE * frame.pixels,
  );
  const heights = large.map(({ loc }) => loc).sort((a, b) => a - b);
  const tallestRise = Math.max(...heights.map((loc, k) => loc - (heights[k - 1] ?? loc)));
  const roughness = median(large.map(({ scale }) => scale));
  return { regions, tolerance: Math.max(SAME_HEIGHT * roughness, tallestRise / 5) };
}

/** `regions` come seeds first, then largest first. */
function chooseTerraces(regions: Region[], tolerance: number, wanted?: number): Region[][] {
  let groups: Region[][] = [];
  for (const region of regions) {
    const level =
      !region.seeded &&
      groups.find(([first]) => Math.abs(first.height - region.height) < tolerance);
    if (level) level.push(region);
    else groups.push([region]);
  }
  if (groups.length < (wanted ?? 0)) groups = regions.map((region) => [region]);
  const chosen = groups.slice(0, wanted);
  const unseeded = chosen
    .filter(([first]) => !first.seeded)
    .sort(([a], [b]) => a.height - b.height);
  return [...chosen.filter(([first]) => first.seeded), ...unseeded];
}
