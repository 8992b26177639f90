// What comes out of a levelling.
import type { Raster } from '../../data/dataset.ts';
import type { BaseDiagnostic } from '../../data/diagnostic.ts';
import type { RowOf } from '../../data/quantity.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import type {
  MEASURED_QUANTITIES,
  OTHER_LEVEL_QUANTITIES,
  RISE_QUANTITIES,
  TERRACE_QUANTITIES,
} from '../quantities.ts';
import type { Decay, Dislocation, Distribution, Point, TerraceParameters } from './parameters.ts';
import type { Approach, HandsFreeOptions, RowModel } from './settings.ts';

export const VERDICTS = ['sound', 'check', 'none'] as const;

export const STOP_REASONS = ['converged', 'max-iterations', 'cancelled'] as const;

/** `sound`: publish the step. `check`: look first. `none`: no step is given. */
export type Verdict = (typeof VERDICTS)[number];

export type StopReason = (typeof STOP_REASONS)[number];

export interface Guess {
  /** 0 unassigned, 1…K a terrace. */
  labels: Raster<Uint16Array>;
  terraces: number;
  threshold: number;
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
