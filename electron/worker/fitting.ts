import { readFile } from 'node:fs/promises';
import type { Dataset } from '../../core/data/dataset.ts';
import { parseModel } from '../../core/fitting/model-file.ts';
import { signalOf } from '../../core/fitting/signal.ts';
import type { FitResult, ModelSpec, ModelState } from '../../core/fitting/types.ts';
import { coreJobs } from '../../core/jobs/jobs.ts';
import { writeWhole } from '../../core/jobs/write-file.ts';
import type { Session } from '../../core/session/session.ts';
import type { Requests } from '../ipc/requests.ts';
import type { ShownSignal } from '../ipc/types.ts';
import { robustRange } from './sampling.ts';
import { sumSpectrum } from './spectrum.ts';

type Origin = Pick<Session, 'dataset' | 'source'>;

/** The page evaluates the model at every shown pixel on each edit. */
const SHOWN_SIDE = 512;

/** The one signal that is fitted: an image's frame, or the sum of a spectrum image. */
function fitted({ dataset, source }: Origin): Dataset {
  if (dataset.signal === 'spectrum')
    return {
      ...dataset,
      axes: dataset.axes.slice(-1),
      data: Float64Array.from(sumSpectrum(dataset).y),
    };
  const axes = dataset.axes.slice(-2);
  const length = axes[0].size * axes[1].size;
  return {
    ...dataset,
    axes,
    data: dataset.data.subarray(source.frame * length, (source.frame + 1) * length),
  };
}

export function shownSignal(origin: Origin): ShownSignal {
  const dataset = fitted(origin);
  const { axes, binned } = dataset;
  const { unit } = axes[axes.length - 1];
  if (dataset.signal === 'spectrum') {
    const { x, data } = signalOf(dataset);
    return { x: Float64Array.from(x), data: Float64Array.from(data), binned, unit };
  }
  const [rows, columns] = axes;
  const stride = Math.ceil(Math.max(rows.size, columns.size) / SHOWN_SIDE);
  const [height, width] = axes.map(({ size }) => Math.ceil(size / stride));
  const sample = (at: (column: number, row: number) => number): Float64Array =>
    Float64Array.from({ length: width * height }, (_, n) =>
      at((n % width) * stride, Math.floor(n / width) * stride),
    );
  const data = sample((column, row) => dataset.data[row * columns.size + column]);
  return {
    x: sample((column) => columns.offset + column * columns.scale),
    y: sample((_, row) => rows.offset + row * rows.scale),
    data,
    binned,
    unit,
    image: { width, height, stride, range: robustRange(data), axes },
  };
}

export function fitChannel(
  {
    model,
    options,
    variances,
    component,
    ...origin
  }: Origin & Omit<Requests['fitModel'], 'channel'>,
  control: Parameters<typeof coreJobs.fit>[1],
): FitResult {
  return coreJobs.fit({ dataset: fitted(origin), model, options, variances, component }, control);
}

export function writeChannelFit({
  dir,
  session,
}: {
  dir: string;
  session: Session;
}): Promise<void> {
  const source = { ...session.source, frame: 0 };
  return coreJobs.writeFitOutputs({
    dir,
    session: { ...session, source, dataset: fitted(session) },
  });
}

export const readModel = async ({ path }: { path: string }): Promise<ModelSpec> =>
  parseModel(await readFile(path, 'utf8'));

export const writeModel = ({ path, model }: { path: string; model: ModelState }): Promise<void> =>
  writeWhole(path, `${JSON.stringify(model, null, 2)}\n`);
