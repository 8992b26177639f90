import { assignToAll, setActive } from '../../../core/fitting/maps/edits.ts';
import {
  adaptMaps,
  createMaps,
  modelAt,
  STATUS,
} from '../../../core/fitting/maps/parameter-maps.ts';
import type { LogEntry } from '../../../core/fitting/maps/samfire.ts';
import type { ParameterMaps } from '../../../core/fitting/maps/types.ts';
import { completeModel } from '../../../core/fitting/resolve.ts';
import { scaleModel } from '../../../core/fitting/scale-model.ts';
import { parameterStates } from '../../../core/fitting/solver/parameter-map.ts';
import type { FitReport, ModelState, ParameterResult } from '../../../core/fitting/types.ts';
import type { FitSettings, MapSettings } from '../../../core/session/session.ts';
import { placeSchema, type Requests } from '../../../electron/ipc/requests.ts';
import type {
  ChannelInfo,
  FractionMap,
  Grid,
  OpenedFile,
  Place,
} from '../../../electron/ipc/types.ts';
import { pixelsAt } from '../../../electron/ipc/grid.ts';
import { bridge } from '../../shell/bridge.ts';
import { status } from '../../shell/status.svelte.ts';
import { FittingDocument, type ModelEdit, type ShownFit, type Work } from '../document.svelte.ts';
import type { LiveRun } from './run.svelte.ts';
import { editPixel, outdated, wasRun, withModel, withPixelFit, type Mapped } from './work.ts';

/** Each step of undo may hold a copy of the maps. */
const UNDO_BYTES = 128 * 2 ** 20;

const wholeRegion = ({ rows, columns }: Grid): Place => ({
  region: [0, columns - 1, 0, rows - 1],
});

const isSame = (a?: Place, b?: Place): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The command line keeps the variances of the one pixel that it fitted, which suit no other. */
function usable(session: OpenedFile['session']): OpenedFile['session'] {
  const fitting = session?.fitting;
  if (!fitting?.variances || fitting.maps || session?.view.place) return session;
  return { view: {}, ...session, fitting: { ...fitting, variances: undefined, report: undefined } };
}

/** A line scan, a map or a stack of images. `model` is that of the shown pixel, or the shown sum. */
export class MapDocument extends FittingDocument {
  readonly grid: Grid;
  /** The pixel that the cursor is on, or was on before a sum was shown. */
  cursor: number;
  layer: string;
  run = $state.raw<LiveRun>();
  log = $state.raw<LogEntry[]>([]);
  /** What an interrupted run has left on disk. */
  autosaved = $state.raw<Work>();
  /** The composition of the present maps, once a worker has found it. */
  fractions = $state.raw<FractionMap[]>([]);
  #moving = false;
  #begun = false;

  constructor(channel: ChannelInfo, session?: OpenedFile['session']) {
    super(channel, usable(session));
    this.grid = channel.grid;
    const { view = {}, fitting } = session ?? {};
    const frame = { pixel: channel.frame };
    const first = fitting || channel.signal === 'image' ? frame : wholeRegion(this.grid);
    const place = placeSchema.safeParse(view.place).data ?? first;
    this.wanted = place;
    this.cursor = $state('pixel' in place ? place.pixel : 0);
    this.layer = $state(typeof view.layer === 'string' ? view.layer : 'status');
    const { model, maps } = this.work;
    this.adopt({
      ...this.work,
      maps: maps ? adaptMaps(maps, model) : createMaps(model, this.grid),
      reportedAt: placeSchema.safeParse(view.reportedAt).data ?? frame,
    });
  }

  override begin(): void {
    if (this.#begun) return;
    this.#begun = true;
    void this.attempt(async () => {
      const found = await bridge.findAutosave({ channel: this.channel.id });
      if (found && !this.run) this.autosaved = found;
    });
  }

  get maps(): ParameterMaps {
    return this.run?.maps ?? (this.work.maps as ParameterMaps);
  }

  get mapped(): Mapped {
    return { model: this.work.model, maps: this.maps };
  }

  get mapSettings(): MapSettings {
    return this.work.mapSettings ?? { strategy: 'multifit' };
  }

  /** The sum of all. An analysis leaves out what is masked, as the command line does. */
  get wholeSum(): Place {
    const { analysis, mask = [] } = this.work;
    const skip = analysis ? [...mask.keys()].filter((pixel) => !mask[pixel]) : [];
    return { ...wholeRegion(this.grid), ...(skip.length > 0 && { skip }) };
  }

  /** Undefined while a sum is shown. */
  get pixel(): number | undefined {
    return this.place && 'pixel' in this.place ? this.place.pixel : undefined;
  }

  readonly #shown = $derived.by(() => {
    const { signal, pixel, work } = this;
    if (!signal) return work.model;
    if (pixel === undefined) return scaleModel(work.model, signal, signal.summed);
    return completeModel(modelAt(work.model, this.maps, pixel), signal);
  });

  override get model(): ModelState {
    return this.#shown;
  }

  override get frame(): number {
    return this.cursor;
  }

  override get report(): FitReport | undefined {
    const { report, reportedAt } = this.work;
    return isSame(reportedAt, this.place) && !this.run ? report : undefined;
  }

  override get hasResult(): boolean {
    return super.hasResult || this.maps.status.includes(STATUS.fitted);
  }

  protected override get undoDepth(): number {
    const { status, names } = this.maps;
    const bytes = status.length * (13 * names.length + 32);
    return Math.min(super.undoDepth, Math.max(3, Math.floor(UNDO_BYTES / bytes)));
  }

  override resultOf(name: string): ParameterResult | undefined {
    const { maps, pixel } = this;
    if (this.report || pixel === undefined) return super.resultOf(name);
    const p = maps.names.indexOf(name);
    const on = this.model.components.some(
      (each) => each.active && name.startsWith(`${each.name}.`),
    );
    if (p < 0 || !on || Number.isNaN(maps.chisq[pixel])) return undefined;
    const { value, free, min, max, twin } = parameterStates(this.model)[p];
    const std = free || twin !== undefined ? maps.stds[pixel * maps.names.length + p] : NaN;
    return { value, free, std, atBound: free && (value === min || value === max) };
  }

  /** One request is in flight at a time, so that a dragged cursor builds no queue. */
  async moveTo(place: Place): Promise<void> {
    this.wanted = place;
    if ('pixel' in place) this.cursor = place.pixel;
    if (this.#moving) return;
    this.#moving = true;
    await this.attempt(async () => {
      while (this.place !== this.wanted && !this.closed) await this.load();
    });
    this.#moving = false;
  }

  override showFrame(pixel: number): Promise<void> {
    return this.moveTo({ pixel });
  }

  /** The reports go with any result that they describe. */
  update(change: Partial<Work>, gesture?: string): void {
    const kept = (change.maps ?? this.maps).status === this.maps.status;
    const mapReport = kept ? this.work.mapReport : undefined;
    status.message = 'Ready';
    this.edit({ ...this.work, report: undefined, mapReport, ...change }, gesture);
    this.error = undefined;
  }

  override change(edit: ModelEdit, gesture?: string): void {
    const { signal, pixel, mapped } = this;
    if (!signal) return;
    // An edit switches components for the whole map.
    const components = this.model.components.map((component, c) => ({
      ...component,
      active: mapped.model.components[c].active,
    }));
    const shown = { ...this.model, components };
    const edited = edit(shown, signal);
    this.update(
      pixel === undefined
        ? withModel(mapped, scaleModel(edited, signal, 1 / signal.summed))
        : editPixel(mapped, pixel, shown, edited, signal),
      gesture,
    );
  }

  override reworked(change: Partial<Work>): Work {
    const work = super.reworked(change);
    const { model, maps } = withModel(this.mapped, work.model);
    const holds =
      work.channel === this.work.channel && work.options.noise === this.work.options.noise;
    const kept = holds && maps.status === this.maps.status;
    return {
      ...work,
      model,
      maps: holds ? maps : outdated(maps),
      mapReport: kept ? work.mapReport : undefined,
    };
  }

  override set(change: FitSettings): void {
    this.update({ options: this.optionsWith(change), maps: outdated(this.maps) });
  }

  /** Gives every unmasked pixel the shown values; those of a sum are shared out. */
  assignToAll(selection: { components?: string[]; names?: string[] }): void {
    const { model, mask } = this.work;
    const source = this.pixel === undefined ? model : this.model;
    const maps = structuredClone(this.maps);
    assignToAll(maps, source, { ...selection, mask });
    this.update({ maps });
  }

  /** At the shown pixel, or throughout the shown region. */
  switchComponent(name: string, on: boolean): void {
    const maps = structuredClone(this.maps);
    setActive(maps, name, on, this.shownPixels);
    this.update({ maps });
  }

  get shownPixels(): number[] {
    return this.place ? pixelsAt(this.place, this.grid) : [];
  }

  protected override withFit(before: Work, { place, signal, whole, ...result }: ShownFit): Work {
    const { options, variances, model } = before;
    const mapped = { model, maps: before.maps as ParameterMaps };
    const reported = { ...before, report: result.report, reportedAt: place };
    if (place && 'region' in place) {
      const share = 1 / signal.summed;
      return { ...reported, ...withModel(mapped, scaleModel(result.model, signal, share)) };
    }
    const knowsNoise = (options.variance ?? variances) !== undefined || options.loss === 'poisson';
    const fitted = withPixelFit(mapped, place?.pixel ?? 0, result, { whole, knowsNoise }, signal);
    return { ...reported, ...fitted, mapReport: undefined };
  }

  override snapshot(): Requests['exportResults'] {
    const { view, ...rest } = super.snapshot();
    const { place = null, layer } = this;
    return { ...rest, view: { ...view, place, layer, reportedAt: this.work.reportedAt ?? null } };
  }

  override markSaved(work: Work): void {
    super.markSaved(work);
    void this.discard();
  }

  override async discard(): Promise<void> {
    if (!this.run && !this.autosaved && wasRun(this.maps))
      await this.attempt(() => bridge.dropAutosave({ channel: this.channel.id }));
  }

  /** The maps once they are fitted, but the one fit when a fitted sum is shown that is not theirs. */
  override async exportResults(): Promise<string | null> {
    if (this.run) throw new Error('wait for the running fit to end, or cancel it');
    const { report, place, model, pixel } = this;
    const { analysis, options, variances, stored } = this.work;
    const goesWithMaps = pixel !== undefined || (analysis && isSame(place, this.wholeSum));
    if (report && !(goesWithMaps && wasRun(this.maps))) {
      const fitting = { analysis, model, options, variances, stored, report };
      return bridge.exportResults({ channel: this.channel.id, fitting, place, view: {} });
    }
    if (this.maps.status.includes(STATUS.fitted)) return bridge.exportResults(this.snapshot());
    return super.exportResults();
  }
}
