// What goes into a levelling, and steers it.
import type { Raster } from '../../data/dataset.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import type { DecayKind, Distribution, Point, TerraceParameters } from './parameters.ts';

export const METHODS = ['auto', 'quick', 'l-bfgs-b', 'adam'] as const;

export const ROW_MODELS = ['none', 'offset', 'tilt'] as const;

export const LINE_JUMPS = ['steps', 'tip-changes'] as const;

export const APPROACHES = ['hands-free', 'mixture'] as const;

export type Method = (typeof METHODS)[number];

export type RowModel = (typeof ROW_MODELS)[number];

export type LineJumps = (typeof LINE_JUMPS)[number];

export type Approach = (typeof APPROACHES)[number];

export interface DecayStart {
  kind: DecayKind;
  tau: number;
  coef?: number;
}

export interface PriorStart {
  unitStep: number;
  /** One value for all terraces, or one each in the order of the first guess. */
  kappa: number | number[];
  /** Taken from the data when left out. */
  phase?: number;
}

/** Options of the `l-bfgs-b` and `adam` M-steps. */
export interface OptimizerOptions {
  maxIterations?: number;
  ftol?: number;
  /** L-BFGS-B: bound on the projected gradient. */
  gtol?: number;
  /** L-BFGS-B: number of corrections kept. */
  memory?: number;
  /** Adam. */
  learningRate?: number;
  betas?: [number, number];
  epsilon?: number;
  /** Adam: factor on the learning rate after a step that made the objective worse. */
  reduction?: number;
}

export interface SolveOptions {
  method?: Method;
  maxIterations?: number;
  tolerance?: number;
  optimizer?: OptimizerOptions;
}

export interface GuessOptions {
  /** Number of terraces; estimated when left out. */
  terraces?: number;
  /** Neighbours join when they differ by less than this; estimated when left out. */
  threshold?: number;
  seeds?: Point[];
  minSize?: number;
}

/** Start values, in the order of the first guess. Whatever is left out comes from the guess. */
export interface InitialValues {
  loc?: number[];
  scale?: number[];
  df?: number[];
  /** As in `Background`. */
  coefficients?: number[];
}

export interface ModelSettings {
  distribution?: Distribution;
  degree?: number;
  /** An empty list means no creep. */
  decay?: DecayStart[];
  scan?: ScanOrder;
  rows?: RowModel;
  prior?: PriorStart;
  initial?: InitialValues;
}

/** Terraces are named by a pixel on them, so a correction survives a change of other settings. */
export interface HandsFreeOptions {
  /** Pixels left out on each side of a step edge. */
  edgeWidth?: number;
  /** Lines drawn along steps that were missed. Each parts the terrace that it crosses in two. */
  split?: Point[][];
  /** The terraces under each group of points become one. */
  merge?: Point[][];
  /** The terraces under these points are left out. */
  drop?: Point[];
  /** Takes the ladder whose step is nearest to this height. The step is still measured. */
  stepNear?: number;
  /** What a lasting jump between scan lines is. Decided from the data when left out. */
  lineJumps?: LineJumps;
  /** False keeps it in the picture. True removes it even where it may be the surface's own wave. */
  hum?: boolean;
  /** False keeps them in the picture. */
  scars?: boolean;
  /** Whether to fit a smooth background beside the polynomial. When left out: if it pays. */
  waviness?: boolean;
}

export interface LevelSettings extends ModelSettings, GuessOptions, SolveOptions, HandsFreeOptions {
  /** By default `mixture` when there is a first guess or start values, else `hands-free`. */
  approach?: Approach;
}

export interface Progress {
  iteration: number;
  maxIterations: number;
  objective: number;
  change: number;
}

export interface Control {
  onProgress?: (progress: Progress) => void;
  /** Polled while solving. Once true, the last completed iteration is the result. */
  isCancelled?: () => boolean;
}

export interface LevelInput {
  image: Raster;
  settings?: LevelSettings;
  /** First guess: 0 unassigned, 1…K a terrace. */
  labels?: Raster;
  /** Non-zero pixels are fitted. */
  roi?: Raster;
  /** An earlier fit for the mixture to go on from. Hands-free levelling always starts afresh. */
  start?: TerraceParameters;
}
