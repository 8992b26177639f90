import type { Dataset } from '../../data/dataset.ts';
import type { BaseDiagnostic } from '../../data/diagnostic.ts';

export const KINDS = ['sem', 'tem', 'eels'] as const;
export type Kind = (typeof KINDS)[number];

export type Method = 'standards' | 'standardless' | 'thin-film' | 'eels';

/** By element symbol. */
export type PerElement<Value = number> = Record<string, Value>;

/** How a spectrum was recorded. What is given here takes the place of what its file says. */
export interface Microscope {
  /** In keV. */
  beamEnergy?: number;
  /** Semi-angles, in mrad. */
  convergence?: number;
  collection?: number;
  /** FWHM at Mn Kα in eV, from which the fit starts. */
  resolution?: number;
  /** In degrees. */
  takeOffAngle?: number;
  /** In s. */
  liveTime?: number;
  /** In nA. */
  probeCurrent?: number;
}

export interface QuantifyOptions extends Microscope {
  kind?: Kind;
  /** Without them, Ledge proposes the elements. */
  elements?: string[];
  /** Fitted, but left out of the composition. */
  ignore?: string[];
  /** `composition` is a formula such as Al2O3, or mass fractions such as O:0.42,Mg:0.09. */
  standards?: { composition: string; spectrum: Dataset }[];
  lowLoss?: Dataset;
  /** EDS: takes oxygen from the other elements' usual oxides, not from its line. */
  oxygenByStoichiometry?: boolean;
  /** TEM: Cliff-Lorimer factors by element or line, in place of the computed ones. */
  kFactors?: Record<string, number>;
  /** TEM: density times thickness in µg/cm², for the absorption correction. */
  massThickness?: number;
}

/** One spectrum. Channel i is centred on `offset + i * step`, in eV, and `step` is above 0. */
export interface Counted extends Microscope {
  counts: Float64Array;
  offset: number;
  step: number;
  /** The file's header. */
  metadata: Record<string, string>;
}

/** What a method is asked. The symbols are checked, and the settings that its kind needs are there. */
export interface Task extends Pick<
  QuantifyOptions,
  'oxygenByStoichiometry' | 'kFactors' | 'massThickness'
> {
  kind: Kind;
  spectrum: Counted;
  /** All that are fitted, the ignored ones too. */
  elements: string[];
  ignore: string[];
  standards: { name: string; weightFractions: PerElement; spectrum: Counted }[];
  lowLoss?: Counted;
}

/** Fractions run from 0 to 1. A `Std` holds every known source of error, and a `CountingStd` the noise alone. */
export interface Share {
  weightFraction: number;
  weightStd: number;
  weightCountingStd: number;
  atomicFraction: number;
  atomicStd: number;
  atomicCountingStd: number;
  /** The line or edge that it was measured by, such as Fe_Ka or Ti_L3. */
  signal: string;
  detected: boolean;
  /** The least weight fraction that this spectrum would have shown. */
  detectionLimit: number;
}

/** A peak that is no element's line. */
export interface Artefact {
  kind: 'escape' | 'sum';
  /** Such as "Ca_Ka escape" or "Ca_Ka + F_Ka sum". */
  name: string;
  /** In eV. */
  energy: number;
  counts: number;
}

/** One value for each channel of the spectrum, and NaN outside the range that was fitted. */
export interface Curves {
  /** In eV, as refined. */
  energy: Float64Array;
  model: Float64Array;
  background: Float64Array;
  elements: PerElement<Float64Array>;
}

/**
 * How a pixel is quantified once the sum of the map has fixed the shapes. It is plain data, so that
 * it can go to other threads. An element's signal is Σ filter[i] × counts[i], on the spectrum's channels.
 */
export interface PixelRecipe {
  filters: PerElement<Float64Array>;
  /** Weight per unit of signal, for the composition of the sum. Pixels are normalised afterwards. */
  weightPerSignal: PerElement;
}

/** What a method answers. A warning among its diagnostics makes the verdict `check`. */
export interface Answer {
  method: Method;
  /** Without the ignored elements. */
  composition: PerElement<Share>;
  /** The sum of the weight fractions. It is 1 unless there are standards. */
  total: number;
  redChisq: number;
  diagnostics: BaseDiagnostic[];
  /** The energies fitted, in eV. */
  range: [number, number];
  /** EDS: the FWHM at Mn Kα in eV, as refined. */
  resolution?: number;
  artefacts?: Artefact[];
  /** EELS with a low loss: thickness over the inelastic mean free path. */
  relativeThickness?: number;
  curves: Curves;
  recipe: PixelRecipe;
}

export interface QuantifyReport extends Omit<Answer, 'curves' | 'recipe'> {
  kind: Kind;
  /** Whether Ledge chose the elements. */
  proposed: boolean;
  verdict: 'sound' | 'check';
  warnings: string[];
}

export interface Quantified extends Pick<Answer, 'curves' | 'recipe'> {
  report: QuantifyReport;
}

/** One value for each pixel, row by row. The errors are those of counting. */
export type ShareMaps = Record<
  'weightFraction' | 'weightStd' | 'atomicFraction' | 'atomicStd',
  Float32Array
>;
