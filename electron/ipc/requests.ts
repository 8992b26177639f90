import { z } from 'zod';
import type { NumericArray } from '../../core/data/dataset.ts';
import { CALIBRATIONS } from '../../core/fitting/eds/calibrate.ts';
import type { MapReport, ParameterMaps } from '../../core/fitting/maps/types.ts';
import { modelStateSchema } from '../../core/fitting/model-file.ts';
import type { FitReport } from '../../core/fitting/types.ts';
import {
  analysisSchema,
  fitSettingsSchema,
  mapSettingsSchema,
} from '../../core/session/fit-schema.ts';
import { levelSettingsSchema, regionSchema } from '../../core/session/schema.ts';
import { MENU_COMMANDS } from './commands.ts';
import { IMAGE_FORMATS, LAYERS, type ImageFormat } from './types.ts';

const id = z.number().int().nonnegative();
const nothing = z.undefined();
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
const rasterRef = z.object({ id, name: z.string() });
const point = z.object({ x: z.number(), y: z.number() });
const inputs = z.object({
  settings: levelSettingsSchema,
  regions: z.array(regionSchema),
  labels: rasterRef.optional(),
  roi: rasterRef.optional(),
});
const work = z.object({ channel: id, inputs, fit: id.optional() });
const variances = z.custom<NumericArray>((values) => ArrayBuffer.isView(values)).optional();
const [edsAnalysis, eelsAnalysis] = analysisSchema.options;
const fitting = z.object({
  analysis: analysisSchema.optional(),
  model: modelStateSchema,
  options: fitSettingsSchema,
  variances,
  report: z.custom<FitReport>((report) => typeof report === 'object').optional(),
  stored: z.array(z.object({ name: z.string(), model: modelStateSchema })),
  maps: z.custom<ParameterMaps>((maps) => typeof maps === 'object').optional(),
  mapSettings: mapSettingsSchema.optional(),
  mapReport: z.custom<MapReport>((report) => typeof report === 'object').optional(),
  mask: bytes.optional(),
});
export const placeSchema = z.union([
  z.object({ pixel: id }),
  z.object({ region: z.tuple([id, id, id, id]), skip: z.array(id).optional() }),
]);
const place = placeSchema.optional();
const snapshot = work.extend({
  inputs: inputs.optional(),
  fitting: fitting.optional(),
  view: z.record(z.string(), z.json()),
});
const channel = z.object({ channel: id });
const picture = work.extend({ layer: z.enum(LAYERS), threshold: z.number().min(0).max(1) });
const positive = z.number().positive();
const cell = z.union([z.string(), z.custom<number>((value) => typeof value === 'number')]);

const texts = z.array(z.string());
const report = z.object({
  title: z.string(),
  subtitle: z.string(),
  verdict: z.string(),
  headline: z.string(),
  warnings: texts,
  notes: texts,
  figures: z.array(z.object({ caption: z.string(), png: bytes })),
  tables: z.array(z.object({ title: z.string(), headings: texts, rows: z.array(texts) })),
  settings: z.array(z.tuple([z.string(), z.string()])),
  methods: z.string(),
});

/** What the window may send. The gateway checks every message against its schema. */
export const REQUEST_SCHEMAS = {
  startPage: nothing,
  pageStarted: nothing,
  enableCommands: z.object({ commands: z.array(z.enum(MENU_COMMANDS)) }),
  preferColours: z.object({ colours: z.string() }),
  keepUnsaved: snapshot.extend({ file: z.object({ name: z.string(), path: z.string() }) }),
  dropUnsaved: channel,
  restore: z.object({ id: z.uuid() }),
  discardOffer: z.object({ id: z.uuid(), name: z.string() }),
  chooseFiles: nothing,
  open: z.object({ path: z.string().min(1) }),
  chooseFolder: nothing,
  filesInFolder: z.object({ path: z.string().min(1) }),
  levelBatch: z.object({
    files: texts,
    recipe: z.object({ settings: levelSettingsSchema, unit: z.string() }).optional(),
  }),
  exportSummary: z.object({ folder: z.string() }),
  release: z.object({ channels: z.array(id) }),
  save: snapshot.extend({ choosePath: z.boolean() }),
  /** With a place, only that one signal is exported. */
  exportResults: snapshot.extend({ place }),
  exportView: picture.extend({ format: z.enum(Object.keys(IMAGE_FORMATS) as ImageFormat[]) }),
  exportTable: channel.extend({
    name: z.string(),
    columns: z.array(z.string()),
    rows: z.array(z.array(cell)),
  }),
  exportFigure: channel.extend({ name: z.string(), png: bytes }),
  exportReport: channel.extend({ format: z.enum(['pdf', 'html']), report }),
  metadata: channel,
  thumbnail: channel,
  spectrum: channel,
  chooseFrame: channel.extend({ frame: id }),
  askToSave: z.object({ name: z.string() }),
  setEdited: z.object({ edited: z.boolean() }),
  closeWindow: nothing,
  chooseRaster: z.object({ channel: id, role: z.enum(['first guess', 'mask']) }),
  fit: work,
  survey: work,
  calibrate: snapshot.extend({
    factor: positive.optional(),
    pixelSize: z.tuple([positive, positive]).optional(),
  }),
  anchors: z.object({ channel: id, fit: id }),
  cancel: nothing,
  copyChannel: channel,
  signal: channel.extend({ place }),
  navigator: channel,
  fitMap: channel.extend({ fitting, resume: z.boolean() }),
  findAutosave: channel,
  dropAutosave: channel,
  fitModel: channel.extend({
    place,
    model: modelStateSchema,
    options: fitSettingsSchema,
    variances,
    /** For the whole of a model that was built from elements. */
    kind: z.enum(['eds', 'eels']).optional(),
    component: z
      .object({ name: z.string(), range: modelStateSchema.shape.ranges.unwrap().element })
      .optional(),
  }),
  calibrateEds: channel.extend({
    place,
    model: modelStateSchema,
    analysis: edsAnalysis,
    kind: z.enum(CALIBRATIONS),
  }),
  chooseEelsFile: z.object({ role: z.enum(['low-loss spectrum', '.gosh table']) }),
  /** A file that is left out is kept as `previous` has it, and `null` does without it. */
  buildEels: channel.extend({
    analysis: eelsAnalysis,
    previous: modelStateSchema,
    lowLossPath: z.string().min(1).nullish(),
    gosPath: z.string().min(1).nullish(),
  }),
  fractionMaps: channel.extend({ fitting }),
  saveModel: channel.extend({ model: modelStateSchema }),
  loadModel: nothing,
  picture,
  plots: z.object({ channel: id, fit: id }),
  surface: z.object({ channel: id, fit: id }),
  profile: z.object({
    channel: id,
    fit: id.optional(),
    layer: z.enum(['raw', 'levelled', 'background', 'residual']),
    line: z.tuple([point, point]),
  }),
};

export type Requests = {
  [Name in keyof typeof REQUEST_SCHEMAS]: z.infer<(typeof REQUEST_SCHEMAS)[Name]>;
};
