import type { Raster } from '../../data/dataset.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { Random } from '../../numerics/random.ts';
import { range } from '../../numerics/vectors.ts';
import { interior } from '../interior.ts';
import { addAdsorbates, addBow, addLattice, addScanFaults, type ScanFaults } from './artefacts.ts';
import { amphitheatre, flake, flat, grating, hills, islands, staircase } from './landscapes.ts';
import type { Landscape, Size } from './landscapes.ts';

/** Amplitudes are in unit steps. */
interface Recipe extends ScanFaults {
  landscape: Landscape;
  degree?: number;
  /** Per 256 × 256 pixels. */
  adsorbates?: number;
  lattice?: number;
  /** The operator removed the mean plane, leaving a sawtooth. */
  flattened?: boolean;
  size?: Size;
}

const fiveTerraces = staircase({ levels: () => range(5), wander: 0.22 });
const fourTerraces = staircase({ levels: () => range(4), wander: 0.25 });

function bunchedLevels(random: Random): number[] {
  const rises = [1, 2, 3, 1 + random.integer(3), 1 + random.integer(2)];
  const levels = [0];
  while (rises.length > 0)
    levels.push(levels[levels.length - 1] + rises.splice(random.integer(rises.length), 1)[0]);
  return levels;
}

const RECIPES = {
  meander: { landscape: fiveTerraces, noise: 0.03, creep: 0.15 },
  vicinal: {
    landscape: staircase({ levels: (random) => range(13 + random.integer(4)), wander: 0.012 }),
    noise: 0.08,
    flattened: true,
  },
  islands: { landscape: islands, noise: 0.03 },
  bunched: { landscape: staircase({ levels: bunchedLevels, wander: 0.13 }), noise: 0.03 },
  streaky: { landscape: fourTerraces, noise: 0.03, lineNoise: 0.35, tipChange: 1.5, glitches: 3 },
  noisy: { landscape: fiveTerraces, noise: 0.3, lineNoise: 0.035 },
  amphitheatre: { landscape: amphitheatre, noise: 0.1, degree: 4 },
  parallel: {
    landscape: staircase({
      levels: () => range(4),
      wander: 0.035,
      angle: (random) => Math.PI / 2 + random.uniform(-0.12, 0.12),
    }),
    noise: 0.03,
    creep: 0.15,
  },
  corrugated: {
    landscape: staircase({ levels: () => range(3), wander: 0.2 }),
    noise: 0.03,
    lattice: 0.05,
    adsorbates: 350,
  },
  aborted: {
    landscape: fiveTerraces,
    noise: 0.03,
    creep: 0.15,
    unscanned: 0.2,
    size: { width: 256, height: 160 },
  },
  grating: { landscape: grating, noise: 0.02, lineNoise: 0.02 },
  flake: { landscape: flake, noise: 0.06, lineNoise: 0.3, tipChange: 1 },
  flat: { landscape: flat, noise: 0.04 },
  rough: { landscape: hills, noise: 0.04, adsorbates: 0 },
} satisfies Record<string, Recipe>;

export type SceneKind = keyof typeof RECIPES;
export const SCENE_KINDS = Object.keys(RECIPES) as SceneKind[];

export interface SimulatedScan {
  /** In nanometres. */
  image: Raster<Float32Array>;
  /** The true level plus 1; 0 near edges and adsorbates, and where there is no terrace. */
  truth: Raster<Uint16Array>;
  unitStep: number | null;
  levels: number[];
  scan: ScanOrder;
}

export const TIP_BLUR = 0.9;
const TRUTH_MARGIN = 3;

/** A simulated scan with known terraces. The same kind and seed always give the same scan. */
export function simulateScan(kind: SceneKind, seed: number, size?: Size): SimulatedScan {
  const recipe: Recipe = RECIPES[kind];
  const { width, height } = size ?? recipe.size ?? { width: 256, height: 256 };
  const random = new Random(seed * 1009 + SCENE_KINDS.indexOf(kind));
  const step = random.uniform(0.19, 0.42);
  const scan = recipe.creep ? 'lbx' : 'ltx';

  const terrain = recipe.landscape({ width, height }, random);
  const levelMap = Uint16Array.from(terrain, (level) => (kind === 'rough' ? 0 : level + 1));
  const truth = interior({ width, height, data: levelMap }, TRUTH_MARGIN);
  const image = gaussianBlur({ width, height, data: terrain }, TIP_BLUR);
  addAdsorbates(image, truth, ((recipe.adsorbates ?? 20) * width * height) / 256 ** 2, random);
  if (recipe.lattice) addLattice(image, recipe.lattice, random);
  addBow(image, recipe.degree ?? 2, recipe.flattened ?? false, random);
  addScanFaults(image, truth, scan, recipe, random);
  return finishScan({ image, truth, scan }, step, random);
}

/** Turns heights in unit steps into nanometres from an arbitrary zero, and lists the levels. */
export function finishScan(
  { image, truth, scan }: Pick<SimulatedScan, 'image' | 'truth' | 'scan'>,
  step: number,
  random: Random,
): SimulatedScan {
  const offset = random.uniform(-100, 100);
  image.data.forEach((value, n) => (image.data[n] = (value + offset) * step));
  const levels = [...new Set(truth.data)].filter((label) => label > 0).sort((a, b) => a - b);
  return {
    image,
    truth,
    unitStep: levels.length > 1 ? step : null,
    levels: levels.map((label) => label - levels[0]),
    scan,
  };
}
