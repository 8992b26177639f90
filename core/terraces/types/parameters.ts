// What a fit determines.
import type { RowOf } from '../../data/quantity.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import type { DISLOCATION_QUANTITIES } from '../quantities.ts';

export const DISTRIBUTIONS = ['cauchy', 'normal', 't'] as const;

export const DECAY_KINDS = ['log', 'exp'] as const;

export type Distribution = (typeof DISTRIBUTIONS)[number];

export type DecayKind = (typeof DECAY_KINDS)[number];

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

/** All that a fit determines, in the image's own unit. */
export interface TerraceParameters {
  distribution: Distribution;
  terraces: Terrace[];
  background: Background;
  prior?: Prior;
  dislocations?: Dislocation[];
}
