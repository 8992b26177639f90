import type { Raster } from '../data/dataset.ts';
import type { BaseDiagnostic } from '../data/diagnostic.ts';
import type { RowOf } from '../data/quantity.ts';
import type { ScanOrder } from '../data/scan-order.ts';
import type {
  DISLOCATION_QUANTITIES,
  MEASURED_QUANTITIES,
  OTHER_LEVEL_QUANTITIES,
  RISE_QUANTITIES,
  TERRACE_QUANTITIES,
} from './quantities.ts';

export const DISTRIBUTIONS = ['cauchy', 'normal', 't'] as const;
export const METHODS = ['auto', 'quick', 'l-bfgs-b', 'adam'] as const;
export const DECAY_KINDS = ['log', 'exp'] as const;
export const ROW_MODELS = ['none', 'offset', 'tilt'] as const;
export const LINE_JUMPS = ['steps', 'tip-changes'] as const;
export const VERDICTS = ['sound', 'check', 'none'] as const;
export const APPROACHES = ['hands-free', 'mixture'] as const;
export const STOP_REASONS = ['converged', 'max-iterations', 'cancelled'] as const;

export type Distribution = (typeof DISTRIBUTIONS)[number];
export type Method = (typeof METHODS)[number];
export type DecayKind = (typeof DECAY_KINDS)[number];
export type RowModel = (typeof ROW_MODELS)[number];
export type LineJumps = (typeof LINE_JUMPS)[number];
/** `sound`: publish the step. `check`: look first. `none`: no step is given. */
export type Verdict = (typeof VERDICTS)[number];
export type Approach = (typeof APPROACHES)[number];
export type StopReason = (typeof STOP_REASONS)[number];

/** A pixel: column x from the left, row y from the top. */
export interface Point {
  x: number;
  y: number;
}

/** coef · ln(t + tau) or coef · exp(−t / tau), with t and tau in pixels of acquisition order. */
export interface Decay {
  kind: DecayKind;
  tau: number;
  coef: number;
}

export interface DecayStart {
  kind: DecayKind;
  tau: number;
  coef?: number;
}

/** cos · cos φ + sin · sin φ, where φ = perPoint · point + perLine · line in order of acquisition. */
export interface Hum {
  perPoint: number;
  perLine: number;
  cos: number;
  sin: number;
}

/** A bicubic B-spline with evenly spaced knots, over the scan in order of acquisition. */
export interface Waviness {
  /** Intervals along a scan line, and across the lines. */
  along: number;
  across: number;
  /** `across + 3` rows of `along + 3` heights. */
  coefficients: number[];
}

/** Points `from` up to `to` of one scan line, in order of acquisition, read `offset` too high. */
export interface Scar {
  line: number;
  from: number;
  to: number;
  offset: number;
}

/** The parts of a background that only hands-free levelling fits. */
export interface Artefacts {
  /** One per scan line: its rise from the middle to the end. */
  lineSlopes?: number[];
  hum?: Hum[];
  waviness?: Waviness;
  /** Scars, and the rest of each line in which the tip changed. */
  scars?: Scar[];
}

/** A screw dislocation, where a step ends. It belongs to the surface, so levelling keeps it. */
export type Dislocation = RowOf<typeof DISLOCATION_QUANTITIES>;

export interface Background extends Artefacts {
  degree: number;
  /** Of 1, x, y, x², xy, y², …, with x from −1 (left) to 1 and y from −1 (bottom) to 1. */
  coefficients: number[];
  decay: Decay[];
  scan: ScanOrder;
  /** One per scan line in order of acquisition, or none. */
  lineOffsets: number[];
}

export interface Terrace {
  /** Its number in the first guess, which is also the order of `kappa` and of start values. */
  label: number;
  loc: number;
  scale: number;
  /** Degrees of freedom: 1 for Cauchy, Infinity for normal. */
  df: number;
  /** Mixing weight π. */
  weight: number;
}

/** The von Mises prior κ cos(2π loc / unitStep − phase), with one κ per terrace. */
export interface Prior {
  unitStep: number;
  phase: number;
  kappa: number[];
}

export interface PriorStart {
  unitStep: number;
  /** One value for all terraces, or one each in the order of the first guess. */
  kappa: number | number[];
  /** Taken from the data when left out. */
  phase?: number;
}

/** All that a fit determines, in the image's own unit. */
export interface TerraceParameters {
  distribution: Distribution;
  terraces: Terrace[];
  background: Background;
  prior?: Prior;
  dislocations?: Dislocation[];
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

export interface Guess {
  /** 0 unassigned, 1…K a terrace. */
  labels: Raster<Uint16Array>;
  terraces: number;
  threshold: number;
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

/** An objective and its relative change, one entry per iteration. The first change is NaN. */
export interface Trace {
  value: number[];
  change: number[];
}

export interface History {
  /** The EM loop. Entry 0 is the start. */
  em: Trace;
  /** The inner iterations of every `l-bfgs-b` or `adam` M-step, end to end. */
  mStep: Trace;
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

export type TerraceRow = RowOf<typeof TERRACE_QUANTITIES>;

export type Measured = RowOf<typeof MEASURED_QUANTITIES>;

/** A rectangle of pixels, from its top left corner. */
export interface Place extends Point {
  width: number;
  height: number;
}

/** A warning about the fit keeps the verdict from being `sound`. One about the file does not. */
export interface Diagnostic extends BaseDiagnostic {
  /** The option concerned, as it was spelt. */
  option?: string;
  /** Numbered from 1, lowest first. */
  terraces?: number[];
  places?: Place[];
  /** A second reading of the scan: lay these settings over the present ones, and level again. */
  alternative?: { label: string; settings: HandsFreeOptions };
}

/** The height between two terraces that are next in height. They are numbered from 1. */
export type Rise = RowOf<typeof RISE_QUANTITIES>;

/** Flat areas off the ladder, such as islands of an overlayer. They are not terraces. */
export type OtherLevel = RowOf<typeof OTHER_LEVEL_QUANTITIES>;

/** What a levelling found. The command line prints it, with the unit. Terraces run from the lowest. */
export interface LevelReport {
  approach: Approach;
  /** Hands-free only. */
  edgeWidth?: number;
  terraces: TerraceRow[];
  unitStep: Measured | null;
  verdict: Verdict;
  diagnostics: Diagnostic[];
  /** Hands-free only: the step from the jumps across the edges alone, as a check on `unitStep`. */
  localStep?: Measured;
  rises: Rise[];
  /** Each `value` is the height above the terrace that the areas lie on; below it when negative. */
  otherLevels: OtherLevel[];
  dislocations: Dislocation[];
  background: {
    degree: number;
    rows: RowModel;
    decay: Decay[];
    scan: ScanOrder;
    /** Each is present only where it was removed. `scars` is their number. */
    hum?: boolean;
    waviness?: boolean;
    scars?: number;
  };
  distribution: Distribution;
  /** Those fitted; hands-free levelling leaves out edges and outliers. */
  pixels: number;
  logLikelihood: number;
  objective: number[];
  iterations: number;
  stop: StopReason;
  seconds: number;
  warnings: string[];
}

/** Plain data. `parameters.terraces` are in the order of `report.terraces`. */
export interface LevelResult {
  parameters: TerraceParameters;
  history: History;
  report: LevelReport;
  /** Hands-free only: the parameters alone do not determine its terrace map. */
  segmentation?: Segmentation;
}

export interface Segmentation {
  /** 0 unassigned, k the k-th terrace from the lowest. */
  labels: Raster<Uint16Array>;
  /** 1 where the pixel counted towards the heights: off edges, adsorbates and glitches. */
  used: Raster<Uint8Array>;
}

/** The unit step under one choice of degree and edge width. */
export interface SurveyRow {
  degree: number;
  edgeWidth: number;
  unitStep: Measured;
  /** Root mean square over the pixels used. */
  residual: number;
  pixels: number;
}
