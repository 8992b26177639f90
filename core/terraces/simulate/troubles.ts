import type { Raster } from '../../data/dataset.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import { Random } from '../../numerics/random.ts';
import { interior } from '../interior.ts';
import type { Dislocation } from '../types.ts';
import { addAdsorbates, addBow, addLattice, addScanFaults } from './artefacts.ts';
import {
  addHum,
  addRinging,
  addScars,
  addSecondTip,
  addTipChanges,
  flattenRows,
  type Fault,
} from './instrument-faults.ts';
import { flat, type Size } from './landscapes.ts';
import { finishScan, TIP_BLUR, type SimulatedScan } from './scenes.ts';
import {
  along,
  bare,
  covered,
  fiveTerraces,
  grains,
  macrostep,
  narrow,
  spiral,
  wavy,
  type Terrain,
  type TerrainMaker,
} from './troubled-surfaces.ts';

/** Amplitudes are in unit steps. */
interface Recipe {
  terrain: TerrainMaker;
  noise?: number;
  /** Pixels on each side of an edge that have no truth. */
  margin?: number;
  /** Per 256 × 256 pixels. */
  adsorbates?: number;
  /** The operator removed the mean plane, leaving a sawtooth. */
  planeRemoved?: boolean;
  /** These act on the surface, before the bow and the noise. */
  tracing?: Fault[];
  /** These act on the finished picture. */
  recording?: Fault[];
}

const addAtoms: Fault = (image, _, random) => addLattice(image, random.uniform(0.06, 0.12), random);
const steps = bare(fiveTerraces);

// A kind's place is part of its seed: add new kinds at the end.
const RECIPES = {
  macrostep: { terrain: bare(macrostep), noise: 0.12 },
  narrow: { terrain: bare(narrow), noise: 0.1, margin: 1, adsorbates: 0, planeRemoved: true },
  spiral: { terrain: spiral },
  along: { terrain: bare(along) },
  tipchange: { terrain: steps, recording: [addTipChanges, addScars] },
  feedback: { terrain: steps, margin: 8, tracing: [addRinging] },
  hum: { terrain: steps, recording: [addHum] },
  doubletip: { terrain: steps, tracing: [addSecondTip] },
  covered: { terrain: covered },
  flattened: { terrain: steps, recording: [flattenRows] },
  wavy: { terrain: wavy },
  grains: { terrain: grains },
  lattice: { terrain: bare(flat), tracing: [addAtoms], recording: [addTipChanges, addScars] },
} satisfies Record<string, Recipe>;

export type TroubleKind = keyof typeof RECIPES;
export const TROUBLE_KINDS = Object.keys(RECIPES) as TroubleKind[];

export interface TroubledScan extends SimulatedScan {
  /** In `spiral`. Its `rise`, in nanometres, is gained along the terrace, crossing no step. */
  dislocation?: Dislocation;
  /** In `covered`: the islands' height in nanometres. The truth is 0 under them. */
  overlayer?: number;
}

/** Keeps these random numbers apart from those of the plain scenes. */
const FIRST_STREAM = 500;

/** A simulated scan with one kind of trouble. The same kind and seed always give the same scan. */
export function simulateTrouble(
  kind: TroubleKind,
  seed: number,
  size: Size = { width: 256, height: 256 },
): TroubledScan {
  const recipe: Recipe = RECIPES[kind];
  const { noise = 0.04, margin = 2, adsorbates = 20, planeRemoved = false } = recipe;
  const random = new Random(seed * 1009 + FIRST_STREAM + TROUBLE_KINDS.indexOf(kind));
  const step = random.uniform(0.19, 0.42);
  const scan = 'ltx';

  const terrain = recipe.terrain(size, random);
  const { levels, relief, dislocation, overlayer } = terrain;
  const truth = truthOf(terrain, size, margin);
  const heights = levels.map((level, n) => level + (relief?.[n] ?? 0));
  const image = gaussianBlur({ ...size, data: heights }, TIP_BLUR);
  addAdsorbates(image, truth, (adsorbates * heights.length) / 256 ** 2, random);
  for (const fault of recipe.tracing ?? []) fault(image, truth, random);
  addBow(image, 2, planeRemoved, random);
  addScanFaults(image, truth, scan, { noise }, random);
  for (const fault of recipe.recording ?? []) fault(image, truth, random);

  return {
    ...finishScan({ image, truth, scan }, step, random),
    ...(dislocation && { dislocation: { ...dislocation, rise: dislocation.rise * step } }),
    ...(overlayer !== undefined && { overlayer: overlayer * step }),
  };
}

function truthOf({ levels, hidden }: Terrain, size: Size, margin: number): Raster<Uint16Array> {
  // The islands get a label of their own first, so that their rims are cleared like any edge.
  const island = 0x7fff;
  const labels = Uint16Array.from(levels, (level, n) => (hidden?.[n] ? island : level + 1));
  const { data } = interior({ ...size, data: labels }, margin);
  return { ...size, data: data.map((label) => (label === island ? 0 : label)) };
}
