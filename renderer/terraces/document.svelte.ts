import { displayScale } from '../../core/data/units.ts';
import type { LevelReport, LevelSettings, Progress } from '../../core/terraces/types.ts';
import type { Requests } from '../../electron/ipc/requests.ts';
import type {
  Calibration,
  ChannelInfo,
  Layer,
  ReportFormat,
  OpenedFile,
  TerraceInputs,
} from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { ChannelDocument } from '../shell/document.svelte.ts';
import { preferColours, preferred } from '../shell/preferences.ts';
import { runTask, watchIterations } from '../shell/run-task.ts';
import { status } from '../shell/status.svelte.ts';
import { count } from '../shell/text.ts';
import type { PointerTool } from '../views/gestures.ts';
import type { Shape } from './highlight.ts';
import { readMeasures } from './measure/measures.ts';
import { exportReport } from './report.ts';
import { describeStop } from './results.ts';
import type { Tool } from './tool-list.ts';
import { needsFit, readView, type TerraceView } from './view-state.ts';
import { initialInputs, isOutdated, patched, refitInputs, type Work } from './work.ts';

/** The place that a message of one fit is about. */
interface Highlight {
  fit: number;
  message: string;
  shape: Shape;
}

function describeProgress(latest?: Progress): { label: string; fraction?: number } {
  if (!latest) return { label: 'Fitting…' };
  const { iteration, maxIterations } = latest;
  const label = `Fitting: iteration ${iteration} of at most ${maxIterations}`;
  return { label, fraction: iteration / maxIterations };
}

export class TerraceDocument extends ChannelDocument<Work> {
  readonly workspace = 'terraces';
  view: TerraceView;
  tool = $state<Tool>('pan');
  /** The iterations so far, while a fit runs. */
  live = $state.raw<Progress[]>();
  /** Whether its first fit waits for another task to end. */
  waiting = $state(false);
  error = $state<string>();
  /** What the last guess came to. */
  guess = $state.raw<{ terraces: number; threshold: number }>();
  #highlight = $state.raw<Highlight>();
  /** Takes the pointer from the tool, while a place is being asked for. */
  picking = $state.raw<PointerTool & { hint: string }>();
  #selection = $state.raw<{ fit?: number; terraces: number[] }>({ terraces: [] });
  #begun: boolean;

  constructor(channel: ChannelInfo, session?: OpenedFile['session']) {
    const view = readView({ ...preferred, ...session?.view });
    const inputs = initialInputs(channel, session?.inputs, session?.fit);
    const fitted = view.outdated ? undefined : inputs;
    super(channel, { inputs, fit: session?.fit, fitted, measures: readMeasures(session?.view) });
    this.view = $state.raw(view);
    this.#begun = session?.fit !== undefined;
  }

  get handsFree(): boolean {
    return this.settings.approach !== 'mixture';
  }

  /** The report of the last hands-free fit, if that fit chose `setting` itself. */
  chose(setting: keyof LevelSettings): LevelReport | undefined {
    const { fit, fitted } = this.work;
    const wasOpen = fitted !== undefined && fitted.settings[setting] === undefined;
    return wasOpen && fit?.report.approach === 'hands-free' ? fit.report : undefined;
  }

  get settings(): LevelSettings {
    return this.work.inputs.settings;
  }

  get hasResult(): boolean {
    return this.work.fit !== undefined;
  }

  /** It shows only with the fit that it belongs to. */
  get highlight(): Highlight | undefined {
    return this.#highlight?.fit === this.work.fit?.id ? this.#highlight : undefined;
  }

  set highlight(highlight: Highlight | undefined) {
    this.#highlight = highlight;
  }

  /** Terraces of the present fit, counted from 0. The picture, table and histogram all show them. */
  get selected(): number[] {
    return this.#selection.fit === this.work.fit?.id ? this.#selection.terraces : [];
  }

  set selected(terraces: number[]) {
    this.#selection = { fit: this.work.fit?.id, terraces };
  }

  /** Selects one terrace alone, or with `adding` beside the others. A second time takes it out. */
  select(terrace: number, adding = false): void {
    const others = this.selected.filter((each) => each !== terrace);
    const wasSelected = others.length < this.selected.length;
    if (adding) this.selected = wasSelected ? others : [...others, terrace];
    else this.selected = wasSelected && others.length === 0 ? [] : [terrace];
  }

  get layer(): Layer {
    return this.canShow(this.view.layer) ? this.view.layer : 'raw';
  }

  canShow(layer: Layer): boolean {
    return layer === 'guess' ? !this.handsFree : this.hasResult || !needsFit(layer);
  }

  /** Heights are typed in picometres when the file has a length unit, else as the file has them. */
  get heightField(): { factor: number; unit: string } {
    const { unit } = this.channel;
    return unit === 'm' ? displayScale(200e-12, unit) : { factor: 1, unit };
  }

  show(change: Partial<TerraceView>): void {
    this.view = { ...this.view, ...change };
    if (change.colours) preferColours(change.colours);
  }

  choose(tool: Tool): void {
    this.tool = tool;
    this.picking = undefined;
    if (tool === 'seed' && !this.handsFree) this.show({ layer: 'guess' });
  }

  setInputs(change: Partial<TerraceInputs>, gesture?: string): void {
    this.error = undefined;
    this.edit({ ...this.work, inputs: patched(this.work.inputs, change) }, gesture);
  }

  set(change: Partial<LevelSettings>, gesture?: string): void {
    this.setInputs({ settings: patched(this.settings, change) }, gesture);
  }

  /** Changes the first guess, and shows it where there is one. */
  setGuess(change: Partial<LevelSettings>, gesture?: string): void {
    this.set(change, gesture);
    if (!this.handsFree) this.show({ layer: 'guess' });
  }

  snapshot(): Requests['exportResults'] {
    const view = {
      ...this.view,
      outdated: isOutdated(this.work),
      measures: JSON.parse(JSON.stringify(this.work.measures)),
    };
    return { channel: this.channel.id, inputs: this.work.inputs, fit: this.work.fit?.id, view };
  }

  async exportResults(): Promise<string | null> {
    if (!this.hasResult) throw new Error('there are none yet, so fit first');
    return bridge.exportResults(this.snapshot());
  }

  override exportReport(file: OpenedFile, format: ReportFormat): Promise<string | null> {
    return exportReport(this, file, format);
  }

  /** A factor multiplies the heights, the settings that are heights, and the result. */
  async calibrate(calibration: Calibration): Promise<void> {
    const outdated = isOutdated(this.work);
    const {
      channel,
      inputs = this.work.inputs,
      fit,
    } = await status.run({ owner: this, label: 'Calibrating…' }, () =>
      bridge.calibrate({ ...this.snapshot(), ...calibration }),
    );
    this.edit({ ...this.work, inputs, fit, fitted: outdated ? undefined : inputs, channel });
    status.message = 'Applied the calibration';
  }

  /** Settings and masks carry over; the result and the corrections made to it do not. */
  override async showFrame(frame: number): Promise<void> {
    const channel = await bridge.chooseFrame({ channel: this.channel.id, frame });
    const settings = patched(this.settings, { merge: undefined, drop: undefined });
    // Browsing an untouched stack loses nothing, so it is no edit.
    const browsing = !this.savedPath && !this.edited && !this.canUndo && !this.canRedo;
    const keep = (work: Work): void =>
      browsing ? this.adopt(work) : this.edit(work, `frame ${channel.id}`);
    keep({ inputs: { ...this.work.inputs, settings }, channel, measures: this.work.measures });
    if (this.handsFree) await this.#run(keep);
  }

  /** Fits with these settings as if they were the defaults, so that there is nothing to save. */
  beginWith(settings: LevelSettings): void {
    this.adopt({ ...this.work, inputs: initialInputs(this.channel, { regions: [], settings }) });
    this.#begin(true);
  }

  override begin(): void {
    this.#begin(false);
  }

  #begin(alsoMixture: boolean): void {
    if (this.#begun) return;
    this.#begun = true;
    this.waiting = this.handsFree || alsoMixture;
    status.whenIdle(() => {
      this.waiting = false;
      if ((this.handsFree || alsoMixture) && !this.hasResult && !this.closed)
        void this.#run((work) => this.adopt(work));
    });
  }

  override fit(start: 'afresh' | 'current'): Promise<void> {
    const from = start === 'current' && !this.handsFree ? this.work.fit?.id : undefined;
    return this.#run((work) => this.edit(work), from);
  }

  /** Changes the settings and refits, as one step to undo. */
  async correct(change: Partial<LevelSettings>): Promise<void> {
    this.set(change, 'correction');
    await this.#run((work) => this.edit(work, 'correction'));
    this.endGesture();
  }

  #run(keep: (work: Work) => void, from?: number): Promise<void> {
    const { inputs } = this.work;
    const channel = this.channel.id;
    return runTask(this, {
      progress: () => describeProgress(this.live?.at(-1)),
      watch: () => watchIterations(bridge.on.progress, (steps) => (this.live = steps)),
      work: () => {
        const sent = from === undefined ? inputs : refitInputs(this.work);
        return bridge.fit({ channel, inputs: sent, fit: from });
      },
      keep: (fit) => {
        if (channel !== this.channel.id)
          throw new Error('the calibration or the frame changed while it ran');
        if (this.work.fit && fit.report.stop === 'cancelled' && fit.report.iterations === 0)
          return 'Cancelled before the first iteration; the earlier result is kept';
        keep({ ...this.work, fit, fitted: inputs });
        if (!needsFit(this.view.layer)) this.show({ layer: 'levelled' });
        return `${describeStop(fit.report)}; ${count(fit.report.terraces.length, 'terrace')}`;
      },
    });
  }
}
