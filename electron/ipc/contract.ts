import type { Surface } from '../../core/terraces/surface/measure-surface.ts';
import type { FitResult, ModelSpec } from '../../core/fitting/types.ts';
import type { FitWork } from '../../core/session/session.ts';
import type { Point, Progress, SurveyRow } from '../../core/terraces/types.ts';
import type { BatchResult } from './batch.ts';
import type { Command } from './commands.ts';
import type { Requests } from './requests.ts';
import type {
  BuiltEels,
  Calibrated,
  CalibratedEds,
  ChannelInfo,
  FitPlots,
  FitSummary,
  FittedMap,
  FractionMap,
  MapUpdate,
  OpenedFile,
  PageStart,
  Picture,
  Profile,
  RasterRef,
  ShownSignal,
  Spectrum,
  StartPage,
} from './types.ts';

/** The answer to each request. `null` means that the user dismissed a dialog. */
export interface Replies {
  startPage: StartPage;
  pageStarted: PageStart;
  enableCommands: void;
  preferColours: void;
  keepUnsaved: void;
  dropUnsaved: void;
  restore: OpenedFile | null;
  /** False when the user keeps it after all. */
  discardOffer: boolean;
  chooseFiles: string[];
  open: OpenedFile | null;
  chooseFolder: string[];
  /** Null for a path that is no folder. */
  filesInFolder: string[] | null;
  levelBatch: BatchResult[];
  /** Of the last batch. */
  exportSummary: string | null;
  release: void;
  save: string | null;
  exportResults: string | null;
  exportView: string | null;
  exportTable: string | null;
  exportFigure: string | null;
  exportReport: string | null;
  metadata: Record<string, string>;
  thumbnail: Picture;
  /** The sum over all positions. */
  spectrum: Spectrum;
  chooseFrame: ChannelInfo;
  askToSave: 'save' | 'discard' | 'cancel';
  setEdited: void;
  closeWindow: void;
  chooseRaster: RasterRef | null;
  fit: FitSummary;
  survey: SurveyRow[];
  calibrate: Calibrated;
  /** A pixel well inside each terrace, from the lowest. */
  anchors: Point[];
  cancel: void;
  picture: Picture;
  plots: FitPlots;
  surface: Surface;
  profile: Profile;
  /** The same data under a new id, to be saved to a session of its own. */
  copyChannel: ChannelInfo;
  signal: ShownSignal;
  fitModel: FitResult;
  calibrateEds: CalibratedEds;
  chooseEelsFile: string | null;
  buildEels: BuiltEels;
  fractionMaps: FractionMap[];
  saveModel: string | null;
  loadModel: ModelSpec | null;
  /** The total of each spectrum or image. */
  navigator: Picture;
  fitMap: FittedMap;
  /** The work of a fit that was interrupted, with the maps as far as they came. */
  findAutosave: (FitWork & { channel?: ChannelInfo }) | null;
  dropAutosave: void;
}

/** What the main process sends unasked. */
export interface Events {
  command: Command;
  openFiles: string[];
  recentFiles: string[];
  progress: Progress;
  objective: number;
  mapUpdate: MapUpdate;
  batchResult: { index: number; result: BatchResult };
}

export const OPERATIONS = [
  'startPage',
  'pageStarted',
  'enableCommands',
  'preferColours',
  'keepUnsaved',
  'dropUnsaved',
  'restore',
  'discardOffer',
  'chooseFiles',
  'open',
  'chooseFolder',
  'filesInFolder',
  'levelBatch',
  'exportSummary',
  'release',
  'save',
  'exportResults',
  'exportView',
  'exportTable',
  'exportFigure',
  'exportReport',
  'metadata',
  'thumbnail',
  'spectrum',
  'chooseFrame',
  'askToSave',
  'setEdited',
  'closeWindow',
  'chooseRaster',
  'fit',
  'survey',
  'calibrate',
  'anchors',
  'cancel',
  'picture',
  'plots',
  'surface',
  'profile',
  'copyChannel',
  'signal',
  'fitModel',
  'calibrateEds',
  'chooseEelsFile',
  'buildEels',
  'fractionMaps',
  'saveModel',
  'loadModel',
  'navigator',
  'fitMap',
  'findAutosave',
  'dropAutosave',
] as const satisfies (keyof Requests & keyof Replies)[];
export const EVENTS = [
  'command',
  'openFiles',
  'recentFiles',
  'progress',
  'objective',
  'mapUpdate',
  'batchResult',
] as const satisfies (keyof Events)[];

export type Operation = (typeof OPERATIONS)[number];

/** Electron garbles a thrown error, so a failure travels as data. */
export type Outcome<Value> = { value: Value } | { error: string };

export type Operations = {
  [Name in keyof Replies]: (
    ...request: Requests[Name] extends undefined ? [] : [Requests[Name]]
  ) => Promise<Replies[Name]>;
};

export type Subscriptions = {
  [Name in keyof Events]: (listener: (payload: Events[Name]) => void) => () => void;
};

/** `window.ledge`. The window supplies the DOM's `File`, which the main process does not know. */
export type Bridge<DroppedFile> = Operations & {
  on: Subscriptions;
  pathOf: (file: DroppedFile) => string;
};
