import { Dataset as Stored, type Group } from 'h5wasm';
import type { Axis, Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { Traffic } from '../hspy/hdf5.ts';
import { valuesOf, type Values } from '../hspy/values.ts';
import { recordedAs } from '../spectra/acquisition.ts';
import { linearAxis } from '../spectra/axes.ts';

/** Velox's JSON, by dotted path. */
export type Fields = Record<string, string | undefined>;

/** Velox leaves room for 60 000 bytes. */
const MOST_METADATA_BYTES = 2 ** 22;
const MOST_DEPTH = 16;
/** In radians, about 1°. Beyond it the take-off angle depends on how the holder faces each detector. */
const LEVEL_TILT = 0.02;

export const damaged = (why: string): InputError => new InputError(`the file is damaged: ${why}`);

export function parseFields(json: string): Record<string, string> {
  const entries: [string, string][] = [];
  const visit = (value: unknown, path: string[]): void => {
    if (typeof value !== 'object') entries.push([path.join('.'), `${value as string}`]);
    else if (value && path.length < MOST_DEPTH)
      for (const [key, inner] of Object.entries(value)) visit(inner, [...path, key]);
  };
  try {
    visit(JSON.parse(json), []);
  } catch {
    throw damaged('its settings are not valid JSON');
  }
  return Object.fromEntries(entries);
}

export function arrayOf(
  group: Group,
  name: string,
  rank: number,
  traffic: Traffic,
): Values & { shape: number[] } {
  const stored = group.get(name);
  if (!(stored instanceof Stored) || stored.shape?.length !== rank || stored.shape.includes(0))
    throw new InputError(`its ${name} array is missing or empty`);
  return { shape: stored.shape, ...valuesOf(stored, traffic) };
}

/** Of the first frame. Each frame has a column of JSON, padded with zeros. */
export function readMetadata(group: Group, traffic: Traffic): Record<string, string> {
  const { shape, read } = arrayOf(group, 'Metadata', 2, traffic);
  const bytes = new Uint8Array(Math.min(shape[0], MOST_METADATA_BYTES));
  read(bytes, [
    [0, bytes.length],
    [0, 1],
  ]);
  const end = bytes.indexOf(0);
  return parseFields(new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end)));
}

export function pictureAxes(fields: Fields, height: number, width: number): Axis[] {
  const axis = (size: number, along: string, side: string): Axis =>
    linearAxis(
      size,
      Number(fields[`BinaryResult.Offset.${along}`]),
      Number(fields[`BinaryResult.PixelSize.${side}`]),
      fields[`BinaryResult.PixelUnit${along.toUpperCase()}`],
    );
  return [axis(height, 'y', 'height'), axis(width, 'x', 'width')];
}

/** A setting of the X-ray detector. The segments of SuperXG2 are SuperXG21, SuperXG22 and so on. */
function detectorSetting(fields: Fields, setting: string): number {
  const detectors = Object.keys(fields)
    .filter((key) => /^Detectors\.[^.]+\.Dispersion$/.test(key))
    .map((key) => key.replace(/Dispersion$/, ''));
  const own = detectors.filter((path) =>
    fields[`${path}DetectorName`]?.startsWith(fields['BinaryResult.Detector'] ?? ''),
  );
  const candidates = own.length > 0 ? own : detectors;
  const used = candidates.find((path) => fields[`${path}Enabled`] !== 'false') ?? candidates[0];
  return Number(fields[used + setting]);
}

export const energyAxis = (fields: Fields, size: number): Axis =>
  linearAxis(
    size,
    detectorSetting(fields, 'OffsetEnergy') / 1000,
    detectorSetting(fields, 'Dispersion') / 1000,
    'keV',
  );

/** Only a single spectrum has a live time: in a map, Velox's is not that of a pixel. */
export function recording(
  fields: Fields,
  kind: 'image' | 'spectrum' | 'map',
): Pick<Dataset, 'binned' | 'acquisition'> {
  const beamEnergy = Number(fields['Optics.AccelerationVoltage']) / 1000;
  if (kind === 'image') return recordedAs('', { beamEnergy });
  const tilt = Math.hypot(Number(fields['Stage.AlphaTilt']), Number(fields['Stage.BetaTilt'] ?? 0));
  const elevation = (detectorSetting(fields, 'ElevationAngle') * 180) / Math.PI;
  return recordedAs('EDS_TEM', {
    beamEnergy,
    liveTime: kind === 'spectrum' ? detectorSetting(fields, 'LiveTime') : NaN,
    takeOffAngle: tilt < LEVEL_TILT ? elevation : NaN,
  });
}
