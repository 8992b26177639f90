import { join } from 'node:path';
import type { Dataset } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { signalOf } from '../fitting/signal.ts';
import type { FitResult, ModelSpec } from '../fitting/types.ts';
import type { FitSettings, FitWork } from '../session/session.ts';
import type { Control, Point } from '../terraces/types.ts';
import { readModelFile, readVariances } from './fit-inputs.ts';
import { runFit } from './fit-job.ts';
import { openAny, type Selection } from './open-any.ts';

export interface FitFileRequest extends Selection {
  path: string;
  modelPath?: string;
  /** The name of one of the session's stored models. */
  stored?: string;
  /** Those given replace the session's. */
  settings?: Omit<FitSettings, 'variance'>;
  /** `poisson`, `none`, a number or a path. */
  variance?: string;
  pixel?: Point;
  out?: string;
}

/** Fits one spectrum or image of a data file or a session, and writes the results. */
export async function fitFile(request: FitFileRequest, control?: Control): Promise<FitResult> {
  const { path, modelPath, pixel, out } = request;
  const { session, warnings, format } = await openAny(path, request);
  const { dataset, source, fitting: saved } = session;
  const frame = pixel ? indexOfPixel(dataset, pixel) : source.frame;
  const signal = signalOf(dataset, frame);
  const count = dataset.data.length / signal.x.length;
  if (count > 1 && !pixel && request.frame === undefined && !saved) {
    if (dataset.signal === 'spectrum') {
      throw new InputError(
        `it holds ${count} spectra, and whole spectrum images cannot be fitted yet: pick one with --pixel X,Y or --frame N`,
      );
    }
    if (format === source.format)
      warnings.push(`The file has ${count} frames. Frame 0 was fitted; --frame picks another.`);
  }
  const spec =
    modelPath === undefined
      ? savedModel(saved, request.stored)
      : await readModelFile(modelPath, signal);

  const options = mergeSettings(saved?.options, request.settings);
  let variances = saved?.variances;
  if (request.variance !== undefined) {
    delete options.variance;
    variances = undefined;
    const given = request.variance.trim();
    if (given !== 'none' && options.loss === 'poisson')
      throw new InputError('the Poisson loss takes no variance: the model itself is the variance');
    if (given === 'poisson') options.variance = given;
    else if (given !== '' && !Number.isNaN(Number(given))) options.variance = Number(given);
    else if (given !== 'none') variances = await readVariances(request.variance, dataset, frame);
  } else if (variances && frame !== source.frame) {
    throw new InputError("the session's variances are those of another pixel: give --variance");
  }

  const result = runFit({ signal, model: spec, options, variances }, control);
  result.report.warnings.unshift(...warnings);
  if (out === undefined) return result;

  const { writeFitOutputs } = await import('./fit-export.ts');
  const { checkNotOverwritten, isSameFile } = await import('./write-file.ts');
  const keepsModel =
    modelPath !== undefined && (await isSameFile(modelPath, join(out, 'model.json')));
  const modelName = keepsModel ? 'model.fitted.json' : 'model.json';
  if (keepsModel)
    result.report.warnings.push(
      `The fitted model is in ${modelName}, so that model.json stays as it was.`,
    );
  await checkNotOverwritten([join(out, 'curves.csv')], [request.variance]);
  const fitting = { ...result, options, variances, stored: saved?.stored ?? [] };
  await writeFitOutputs(out, { ...session, source: { ...source, frame }, fitting }, modelName);
  return result;
}

function indexOfPixel({ signal, axes }: Dataset, { x, y }: Point): number {
  if (signal !== 'spectrum' || axes.length > 3)
    throw new InputError('--pixel is for a spectrum image; use --frame for anything else');
  const [width = 1, height = 1] = axes
    .slice(0, -1)
    .map(({ size }) => size)
    .reverse();
  if (x < width && y < height) return y * width + x;
  throw new InputError(
    `there is no pixel ${x},${y}: the map is ${width} × ${height}, counted from 0`,
  );
}

function savedModel(saved: FitWork | undefined, name?: string): ModelSpec {
  if (!saved) throw new InputError('there is no model to fit: give one with --model');
  if (name === undefined) return saved.model;
  const found = saved.stored.find((entry) => entry.name === name);
  if (found) return found.model;
  const names = saved.stored.map((entry) => entry.name).join(', ') || 'none';
  throw new InputError(`no model is stored as "${name}"; those stored are ${names}`);
}

/** Saved settings that belong to a loss or an optimiser go when that is replaced. */
function mergeSettings(saved: FitSettings = {}, given: FitSettings = {}): FitSettings {
  const kept = { ...saved };
  if (given.loss && given.loss !== 'huber') delete kept.huberDelta;
  if (given.loss === 'poisson') delete kept.variance;
  if (given.optimizer && given.optimizer !== 'ridge') delete kept.alpha;
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...kept, ...Object.fromEntries(defined) };
}
