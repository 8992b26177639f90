import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import type { ReadContext } from '../format.ts';
import { linearAxis } from '../spectra/axes.ts';
import { describeChannel } from './channel.ts';
import { guessImages, imagesOf, type Shaped } from './images.ts';
import { findParameters, type Parameters } from './parameters.ts';
import { readDataFile, type Samples } from './samples.ts';
import { frameOf, spectraOf } from './spectra.ts';

const FORMAT = 'Omicron Matrix';
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
/** In seconds. Time zones differ by multiples of a quarter of an hour, and by 14 hours at most. */
const [ZONE_STEP, GREATEST_ZONE] = [900, 14 * 3600];

/** A data file holds one signal, which its ending names: `.Z_mtrx`, or `.I(V)_mtrx` for curves. */
export async function readMatrix(
  bytes: Uint8Array,
  fileName: string,
  context: ReadContext,
): Promise<FileContents> {
  const samples = readDataFile(bytes);
  const name = /\.([^.]+)_mtrx$/i.exec(fileName)?.[1];
  const parameters = await findParameters(fileName, context.folder);
  if (typeof parameters === 'string') return rawCounts(samples, name, parameters, context);

  const channel = describeChannel(parameters, name ?? '');
  const { scale, offset, unit, isImage } = channel;
  const { counts } = samples;
  for (let n = 0; n < counts.length; n++) counts[n] = offset + counts[n] * scale;
  const shaped = isImage
    ? imagesOf(name ?? '', samples, channel)
    : spectraOf(name ?? '', samples, channel.ramp, parameters);
  const date = localDate(fileName, samples.time, parameters.began);
  const metadata = { ...metadataOf(parameters), ...(date && { Date: date }) };
  const location = isImage && frameOf(parameters);
  const message = 'The file has no height channel. Matrix keeps heights in the .Z_mtrx file.';
  return {
    format: FORMAT,
    channels: shaped.map((one): Dataset => ({
      ...one,
      unit,
      metadata,
      ...(location && { location }),
    })),
    defaultChannel: 0,
    diagnostics: isImage && unit !== 'm' ? [warning('no-height-channel', message)] : [],
  };
}

function rawCounts(
  samples: Samples,
  name: string | undefined,
  cause: string,
  { signal }: ReadContext,
): FileContents {
  const isImage = name ? !name.includes('(') : signal !== 'spectrum';
  const label = name ?? 'Counts';
  const images = isImage ? guessImages(label, samples) : undefined;
  if (isImage && name && !images) {
    throw new InputError(
      `t${cause.slice(1)}; the scan is not square, so its shape cannot be told without that file`,
    );
  }
  const { counts: data } = samples;
  const curve: Shaped = { name: label, data, axes: [linearAxis(data.length)], signal: 'spectrum' };
  const shape = images
    ? 'The file is assumed to hold square pictures, scanned forwards and backwards.'
    : 'All its sweeps are shown end to end, as one curve.';
  const message = `${cause}, so the values are raw counts and the axes have no scale. ${shape}`;
  return {
    format: FORMAT,
    channels: (images ?? [curve]).map((one) => ({ ...one, unit: '', metadata: {} })),
    defaultChannel: 0,
    diagnostics: [warning('uncalibrated-values', message)],
  };
}

function metadataOf({ settings, marks }: Parameters): Record<string, string> {
  const metadata: Record<string, string> = {};
  for (const [key, { value, unit }] of settings) {
    metadata[key] = unit === '--' ? String(value) : `${value} ${unit}`;
  }
  for (const key of ['SAMPLE_NAME', 'DATA_SET_NAME', 'CREATION_COMMENT']) {
    const text = marks.get(key);
    if (text) metadata[key] = text;
  }
  return metadata;
}

/** Times are stored in UTC. The name has the local time at which the log began, and so the zone. */
function localDate(fileName: string, time: number, began = NaN): string | undefined {
  const [, year, month, ...rest] =
    /(\d{4})([A-Z][a-z]{2}|\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)/.exec(fileName) ?? [];
  const index = MONTHS.includes(month) ? MONTHS.indexOf(month) : Number(month) - 1;
  const named = Date.UTC(Number(year), index, ...rest.map(Number)) / 1000;
  const zone = ZONE_STEP * Math.round((named - began) / ZONE_STEP);
  if (!(Math.abs(zone) <= GREATEST_ZONE)) return undefined;
  return new Date(1000 * (time + zone)).toJSON()?.slice(0, 19);
}
