import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { GosTables } from '../../data/gos.ts';
import { MapModel } from '../map-model.ts';
import type { LowLosses } from '../maps/low-losses.ts';
import { checkPixel } from '../maps/parameter-maps.ts';
import { signalAt } from '../maps/views.ts';
import { scaleModel } from '../scale-model.ts';
import { signalMapOf } from '../signal.ts';
import { withCountingNoise } from '../solver/counting-noise.ts';
import type { FitControl, FitOptions, FitReport, Range } from '../types.ts';
import { buildEelsModel, setupOf, type EelsAnalysis } from './analysis.ts';
import { estimateBackground, fitBackground, isBackground } from './background.ts';
import { addEdges, BACKGROUND, type EdgeSetup } from './build.ts';
import { EdgeModel } from './edge-model.ts';
import { chooseLowLoss } from './low-loss.ts';
import { eelsMaps, summed, type FractionMaps, type MapConditions } from './maps.ts';
import { eelsResults, type EelsResults } from './quantify.ts';
import { cascade, type SmartFitOptions } from './smart-fit.ts';
import { integrating } from './tables.ts';
import { misfitWarnings, modelWarnings } from './warnings.ts';

export interface EelsSettings extends Partial<Omit<EelsAnalysis, 'kind' | 'gosPath'>> {
  ranges?: Range[];
  /** Of a spectrum image, counted row by row. By default the sum of all is fitted. */
  pixel?: number;
  /** One spectrum, or one for each pixel. */
  lowLoss?: Dataset;
  /** From `readGosh`. */
  gos?: GosTables;
}

/** A background and the edges of some elements, for a spectrum or a spectrum image. */
export class EelsModel extends EdgeModel {
  private readonly setup: EdgeSetup;
  /** How many pixels the signal is the sum of. */
  private readonly pixels: number;
  private readonly lowLosses?: LowLosses;
  private readonly lowLossWarnings: string[];

  constructor(
    readonly dataset: Dataset,
    {
      ranges,
      pixel,
      lowLoss,
      gos,
      elements = dataset.acquisition?.elements ?? [],
      ...settings
    }: EelsSettings = {},
  ) {
    const analysis: EelsAnalysis = { kind: 'eels', elements, ...settings };
    const { options, lowLosses, warnings = [] } = lowLoss ? chooseLowLoss(lowLoss, dataset) : {};
    const inputs = { ranges, lowLoss: options, tables: gos && integrating(gos) };
    const model = buildEelsModel(dataset, analysis, inputs);
    const map = { ...signalMapOf(dataset), lowLosses };
    if (pixel !== undefined) checkPixel(map, pixel);
    const { signal, pixels } =
      pixel === undefined ? summed(map) : { signal: signalAt(map, pixel), pixels: 1 };
    super(signal, scaleModel(model, signal, pixels));
    this.setup = setupOf(dataset, analysis, inputs);
    [this.pixels, this.lowLosses, this.lowLossWarnings] = [pixels, lowLosses, warnings];
  }

  addEdges(names: string[]): this {
    return this.load(addEdges(this.state, this.signal, names, this.setup));
  }

  enableBackground(active = true): this {
    return this.backgrounds.reduce((model, name) => model.change(name, { active }), this);
  }

  /** Frees the power law's `A` and `r`, or fixes every background. */
  freeBackground(free = true): this {
    const law = { components: [BACKGROUND], names: ['A', 'r'] };
    return this.set(free ? law : { components: this.backgrounds }, { free });
  }

  /** The two-area estimate; by default from all that lies before the first edge. */
  estimateBackground(range?: Range): this {
    return this.load(estimateBackground(this.state, this.signal, range && [range]));
  }

  fitBackground(options: SmartFitOptions = {}): FitReport {
    const { model, report } = fitBackground(this.state, this.signal, this.withNoise(options));
    this.load(model);
    return report;
  }

  override fit(options: FitOptions = {}, control?: FitControl): FitReport {
    return super.fit(this.withNoise(options), control);
  }

  smartFit({ start, ...options }: SmartFitOptions = {}, control?: FitControl): FitReport {
    return this.load(cascade(this.state, this.signal, start, control)).fit(options, control);
  }

  quantify(): EelsResults {
    const { state, signal, report } = this;
    if (!report) throw new InputError('the model has not been fitted since it last changed');
    const { edges, warnings } = eelsResults(state, report);
    const doubts = [...modelWarnings(state, signal), ...misfitWarnings(state, signal)];
    return { edges, warnings: [...this.lowLossWarnings, ...doubts, ...warnings] };
  }

  /** The model as it stands, for every pixel, each with its own low loss if it has one. */
  mapModel(): MapModel {
    const model = scaleModel(this.state, this.signal, 1 / this.pixels);
    return new MapModel(this.dataset, model, { lowLosses: this.lowLosses });
  }

  async fitMap(
    ...[{ fit = {}, ...options } = {}, control]: Parameters<MapModel['multifit']>
  ): Promise<MapModel> {
    const map = this.mapModel();
    await map.multifit({ ...options, fit: withCountingNoise(fit) }, control);
    return map;
  }

  /** `loss` is the one that the map was fitted with. */
  fractionMaps(
    { state, maps }: MapModel,
    { loss }: Pick<MapConditions, 'loss'> = {},
  ): FractionMaps {
    return eelsMaps(this.dataset, state, maps, { lowLosses: this.lowLosses, loss });
  }

  private get backgrounds(): string[] {
    return this.state.components.filter(isBackground).map(({ name }) => name);
  }

  private withNoise<Options extends FitOptions>(options: Options): Options {
    return withCountingNoise(options, this.signal.variance !== undefined);
  }
}
