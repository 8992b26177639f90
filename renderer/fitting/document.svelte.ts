import { isUnweighted, withCountingNoise } from '../../core/fitting/solver/counting-noise.ts';
import type {
  FitReport,
  FitResult,
  ModelState,
  ParameterResult,
  Range,
} from '../../core/fitting/types.ts';
import type { FitSettings, FitWork } from '../../core/session/session.ts';
import type { Requests } from '../../electron/ipc/requests.ts';
import type {
  Analysis,
  Calibration,
  ChannelInfo,
  OpenedFile,
  Place,
  ShownSignal,
} from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { ChannelDocument, type ChannelWork } from '../shell/document.svelte.ts';
import { status } from '../shell/status.svelte.ts';
import { messageOf } from '../shell/text.ts';
import { plotTable } from '../views/table.ts';
import { featuresIn } from './elements/features.ts';
import { spectrumPlot } from './plots.ts';
import { describeRange, describeStop } from './text.ts';

/** What a drag over the data does. `alone` fits one component in the dragged range. */
export type Tool = 'zoom' | 'add' | 'range' | 'exclude' | 'alone';

/** `notes` are what the last building or calibration of an analysis had to say. */
export type Work = FitWork & ChannelWork & { reportedAt?: Place; notes?: string[] };
export type ModelEdit = (model: ModelState, signal: ShownSignal) => ModelState;
/** `whole` is false for the fit of one component. */
export type ShownFit = FitResult & { place?: Place; signal: ShownSignal; whole: boolean };

/** A spectrum or an image, and the model that is fitted to it. */
export class FittingDocument extends ChannelDocument<Work> {
  readonly workspace = 'fitting';
  logarithmic: boolean;
  /** The type of component that the `add` tool makes. */
  adding: string;
  tool = $state<Tool>('zoom');
  /** The component that the `alone` tool fits. */
  alone = $state('');
  /** The loss after each iteration so far, while a fit runs. */
  live = $state.raw<number[]>();
  error = $state<string>();
  /** The element whose lines or edges are previewed on the spectrum. */
  pointedElement = $state<string>();
  /** Whether the file's kind and elements are still to be taken up. */
  isNew: boolean;
  /** Settles once the analysis has taken every change so far. */
  building: Promise<void> = Promise.resolve();
  /** What `load` fetches. */
  protected wanted?: Place;
  #loaded = $state.raw<{ channel: number; place?: Place; signal: ShownSignal }>();

  constructor(channel: ChannelInfo, session?: OpenedFile['session']) {
    const model = { binned: channel.binned ?? false, components: [] };
    const work: FitWork = session?.fitting ?? { model, options: {}, stored: [] };
    super(channel, work);
    this.isNew = !session?.fitting;
    this.logarithmic = $state(session?.view.logarithmic === true);
    this.adding = $state(channel.signal === 'image' ? 'Gaussian2D' : 'Gaussian');
  }

  /** Missing until `load` has fetched that of the present frame and calibration. */
  get signal(): ShownSignal | undefined {
    return this.#loaded?.channel === this.channel.id ? this.#loaded.signal : undefined;
  }

  get model(): ModelState {
    return this.work.model;
  }

  get analysis(): Analysis | undefined {
    return this.work.analysis;
  }

  get hasResult(): boolean {
    return this.channel.signal === 'spectrum' || this.work.report !== undefined;
  }

  /** Of the shown signal, where the channel holds many. */
  get place(): Place | undefined {
    return this.#loaded?.place;
  }

  get report(): FitReport | undefined {
    return this.work.report;
  }

  resultOf(name: string): ParameterResult | undefined {
    return this.report?.parameters[name];
  }

  async load(): Promise<ShownSignal> {
    const [channel, place] = [this.channel.id, this.wanted];
    if (this.signal && this.place === place) return this.signal;
    const signal = await bridge.signal({ channel, place });
    if (channel === this.channel.id) this.#loaded = { channel, place, signal };
    return signal;
  }

  /** The report goes, since its errors no longer hold. Throws if the edit is refused. */
  change(edit: ModelEdit, gesture?: string): void {
    if (!this.signal) return;
    status.message = 'Ready';
    this.edit({ ...this.work, model: edit(this.model, this.signal), report: undefined }, gesture);
    this.error = undefined;
  }

  set(change: FitSettings): void {
    this.edit({ ...this.work, options: this.optionsWith(change), report: undefined });
    this.error = undefined;
  }

  /** `noise` is kept only where it has a say, and an analysis defaults to that of counts. */
  protected optionsWith(
    change: FitSettings,
    { analysis, options, variances } = this.work,
  ): FitSettings {
    const merged = { ...options, ...change };
    if (!isUnweighted(merged, (merged.variance ?? variances) !== undefined)) delete merged.noise;
    const chosen = analysis ? withCountingNoise(merged, variances !== undefined) : merged;
    return Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
  }

  /** The work with a change that holds for every pixel: its model is that of one, not of a sum. */
  reworked(change: Partial<Work>): Work {
    const work = { ...this.work, report: undefined, ...change };
    return { ...work, options: this.optionsWith({}, work) };
  }

  rework(change: Partial<Work>, gesture?: string): void {
    status.message = 'Ready';
    this.edit(this.reworked(change), gesture);
    this.error = undefined;
  }

  protected withFit(before: Work, { model, report }: ShownFit): Work {
    return { ...before, model, report };
  }

  /** For actions that have no field in which to show a refusal. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.error = messageOf(error);
    }
  }

  snapshot(): Requests['exportResults'] {
    const { channel, ...fitting } = this.work;
    return {
      channel: (channel ?? this.channel).id,
      fitting,
      view: { logarithmic: this.logarithmic },
    };
  }

  async exportResults(): Promise<string | null> {
    if (this.report) return bridge.exportResults(this.snapshot());
    const parts = this.analysis ? featuresIn(this.model) : this.model.components;
    if (!this.hasResult || parts.length > 0)
      throw new Error('the model has not been fitted as it stands, so fit first');
    const table = plotTable(spectrumPlot(await this.load(), this.channel));
    return bridge.exportTable({ channel: this.channel.id, name: 'Spectrum', ...table });
  }

  async calibrate(calibration: Calibration): Promise<void> {
    const { model, stored } = this.work;
    const placed = model.components.length + stored.length > 0 || model.ranges;
    if (placed && (this.channel.signal === 'image' || calibration.factor))
      throw new Error('the model is in the present units, so set the scale before building it');
    const { channel } = await bridge.calibrate({
      channel: this.channel.id,
      view: {},
      ...calibration,
    });
    this.edit({ ...this.work, channel });
  }

  override async fit(): Promise<void> {
    await this.building;
    return this.#run();
  }

  fitAlone(name: string, range: Range): Promise<void> {
    return this.#run({ name, range });
  }

  async #run(component?: { name: string; range: Range }): Promise<void> {
    const { model, place, signal } = this;
    if (status.task || !signal) return;
    const before = this.work;
    const { options, variances, analysis } = before;
    const smart = analysis?.kind === 'eels' && !component;
    const losses: number[] = [];
    const task = { owner: this, label: 'Fitting…', cancel: (): void => void bridge.cancel() };
    this.error = undefined;
    this.live = [];
    const unsubscribe = bridge.on.objective((loss) => losses.push(loss));
    // Iterations can come faster than a chart can be drawn.
    const timer = setInterval(() => (this.live = [...losses]), 150);
    try {
      const result = await status.run(task, () =>
        bridge.fitModel({
          channel: this.channel.id,
          place,
          model,
          options,
          variances,
          smart,
          component,
        }),
      );
      if (this.closed) return;
      if (this.work !== before) throw new Error('the model was changed while it ran');
      if (component)
        result.report.warnings.unshift(
          `only ${component.name} was fitted, in ${describeRange(component.range)}; the errors and statistics are for that range, with the rest held`,
        );
      this.edit(this.withFit(before, { ...result, place, signal, whole: !component }));
      status.message = describeStop(result.report);
    } catch (error) {
      if (this.closed) return;
      this.error = `The fit failed, and nothing is lost. ${messageOf(error)}`;
      status.message = 'The fit failed';
    } finally {
      unsubscribe();
      clearInterval(timer);
      this.live = undefined;
    }
  }
}
