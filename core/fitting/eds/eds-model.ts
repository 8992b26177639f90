import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { MapModel } from '../map-model.ts';
import { sumSignal } from '../maps/views.ts';
import { Model } from '../model.ts';
import { signalMapOf, signalOf } from '../signal.ts';
import { withCountingNoise } from '../solver/counting-noise.ts';
import type { FitControl, FitOptions, FitReport, Range } from '../types.ts';
import {
  buildEdsModel,
  calibrateEds,
  detectorOf,
  edsResults,
  listedElements,
  type EdsAnalysis,
  type EdsResults,
} from './analysis.ts';
import {
  addLines,
  BACKGROUND,
  changeLines,
  fitBackground,
  removeLines,
  type Detector,
} from './build.ts';
import type { AxisCalibration, CalibrationKind } from './calibrate.ts';
import { cliffLorimer, type Composition, type KFactors } from './composition.ts';
import { lineIntensities, type LineIntensities } from './intensities.ts';
import { fixLines, freeLines, type LineProperty } from './line-freedom.ts';
import { compositionMaps, scaleCounts, type CompositionMaps } from './maps.ts';

export interface EdsSettings extends Partial<Omit<EdsAnalysis, 'kind'>> {
  ranges?: Range[];
  /** Of a spectrum image, counted row by row. By default the sum of all is fitted. */
  pixel?: number;
}

/** Lines are named by element (`Fe`), by family (`Fe_Ka`) or singly (`Fe_Kb`); all by default. */
export class EdsModel extends Model {
  private data: Dataset;
  private analysis: EdsAnalysis;
  /** How many pixels the signal is the sum of. */
  private readonly summed: number;

  constructor(
    dataset: Dataset,
    { ranges, pixel, elements = listedElements(dataset), ...settings }: EdsSettings = {},
  ) {
    const analysis: EdsAnalysis = { kind: 'eds', elements, ...settings };
    const model = buildEdsModel(dataset, analysis, ranges);
    const map = signalMapOf(dataset);
    super(pixel === undefined ? sumSignal(map) : signalOf(dataset, pixel), model);
    this.data = dataset;
    this.analysis = analysis;
    this.summed = pixel === undefined ? map.rows * map.columns : 1;
  }

  /** With the axis as calibrated. The dataset that was given is not changed. */
  get dataset(): Dataset {
    return this.data;
  }

  /** FWHM at Mn Kα, in eV. */
  get resolution(): number {
    return this.detector.resolution;
  }

  addLines(names: string[]): this {
    return this.load(addLines(this.state, this.signal, names, this.detector));
  }

  removeLines(names: string[]): this {
    return this.load(removeLines(this.state, names));
  }

  enableLines(active: boolean, names?: string[]): this {
    return this.load(changeLines(this.state, names, (component) => ({ ...component, active })));
  }

  freeLines(property: LineProperty, options: { lines?: string[]; bound?: number } = {}): this {
    // A sub-line's bounds are shares of its area, which only a fit can give.
    if (property === 'weight' && !this.report) this.fit();
    return this.load(freeLines(this.state, property, options, this.detector));
  }

  fixLines(property: LineProperty, lines?: string[]): this {
    return this.load(fixLines(this.state, property, lines));
  }

  /** Frees a property, fits, and fixes it at what was found. Returns the report of that fit. */
  calibrateLines(
    property: LineProperty,
    { lines, bound, ...options }: { lines?: string[]; bound?: number } & FitOptions = {},
  ): FitReport {
    this.fit(options);
    const report = this.freeLines(property, { lines, bound }).fit(options);
    this.fixLines(property, lines).fit(options);
    return report;
  }

  /** Calibrates and refits. A calibration that is refused changes nothing. */
  calibrateAxis(kind: CalibrationKind): AxisCalibration {
    const { data: dataset, signal, state } = this;
    const { analysis, axis, model, ...found } = calibrateEds({
      dataset,
      signal,
      model: state,
      analysis: this.analysis,
      kind,
    });
    this.analysis = analysis;
    this.data = { ...dataset, axes: [...dataset.axes.slice(0, -1), axis] };
    signal.x = signalOf(this.data).x;
    this.load(model).fit();
    return found;
  }

  freeBackground(free = true): this {
    return this.set({ components: [BACKGROUND] }, { free });
  }

  /** Fits the background beyond `sigmas` below and above each line, and fixes it. */
  fitBackground({
    sigmas,
    ...options
  }: { sigmas?: [number, number] } & FitOptions = {}): FitReport {
    const { model, report } = fitBackground(
      this.freeBackground().state,
      this.signal,
      sigmas,
      this.withNoise(options),
    );
    this.load(model).freeBackground(false);
    return report;
  }

  override fit(options: FitOptions = {}, control?: FitControl): FitReport {
    return super.fit(this.withNoise(options), control);
  }

  /** Of the alpha lines, or of `all`. */
  intensities({ all = false } = {}): LineIntensities {
    return lineIntensities(this.state, this.fitted, all);
  }

  composition(kFactors: KFactors): Composition {
    return cliffLorimer(this.intensities(), kFactors, this.fitted.correlations);
  }

  results(): EdsResults {
    return edsResults(this.state, this.fitted, this.signal, this.data, this.analysis);
  }

  /** Fits the model as it stands to every pixel. */
  async fitMap(
    ...[{ fit = {}, ...options } = {}, control]: Parameters<MapModel['multifit']>
  ): Promise<MapModel> {
    const map = new MapModel(this.data, scaleCounts(this.state, 1 / this.summed));
    await map.multifit({ ...options, fit: withCountingNoise(fit) }, control);
    return map;
  }

  compositionMaps({ dataset, state, maps }: MapModel, kFactors: KFactors): CompositionMaps {
    return compositionMaps(dataset, state, maps, kFactors);
  }

  private get detector(): Detector & { resolution: number } {
    return detectorOf(this.data, this.analysis);
  }

  private get fitted(): FitReport {
    if (this.report) return this.report;
    throw new InputError('the model has not been fitted since it last changed');
  }

  private withNoise(options: FitOptions): FitOptions {
    return withCountingNoise(options, this.signal.variance !== undefined);
  }
}
