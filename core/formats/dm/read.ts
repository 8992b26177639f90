import type { Axis, Dataset, FileContents, NumericArray } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { recordedAs, takeOffFrom } from '../spectra/acquisition.ts';
import { countValues, inMetres, isEnergy, linearAxis, squeeze } from '../spectra/axes.ts';
import { readChosen, type RowChoice } from '../spectra/rows.ts';
import { readByPlanes, readInto, sampleBytes } from '../spectra/samples.ts';
import type { Layout, SampleType } from '../spectra/samples.ts';
import type { ByteSource } from '../spectra/source.ts';
import { damaged, readTags, tagsUnder, type TagFile } from './tags.ts';

type Tags = TagFile['tags'];

const SAMPLE_TYPES: Record<number, SampleType> = {
  1: 'int16',
  2: 'float32',
  6: 'uint8',
  7: 'int32',
  9: 'int8',
  10: 'uint16',
  11: 'uint32',
  12: 'float64',
  14: 'uint8',
  39: 'int64',
  40: 'uint64',
};
const COMPLEX_TYPES = [3, 5, 13, 27, 28];
const COLOUR_TYPES = [8, 23];

function numberAt(tags: Tags, path: string): number {
  const value = tags.get(path);
  return typeof value === 'number' ? value : NaN;
}

function textAt(tags: Tags, path: string): string {
  const value = tags.get(path);
  return typeof value === 'string' ? value : '';
}

/** Slowest first; the file lists the fastest first. The origin is the index at which x is 0. */
function storedAxes(image: Tags): Axis[] {
  const sizes = [...tagsUnder(image, 'ImageData/Dimensions').values()].map(Number);
  if (sizes.length === 0 || !sizes.every((size) => Number.isInteger(size) && size > 0)) {
    throw damaged('an image has no valid size');
  }
  const axes = sizes.map((size, i) => {
    const tags = tagsUnder(image, `ImageData/Calibrations/Dimension/${i}`);
    const scale = numberAt(tags, 'Scale');
    return linearAxis(size, 0 - numberAt(tags, 'Origin') * scale, scale, textAt(tags, 'Units'));
  });
  return axes.reverse();
}

/** A spectrum image is stored as one picture per channel, and a line scan spectrum by spectrum. */
function arrange(image: Tags, stored: Axis[]): Layout & { byPlanes: boolean } {
  const [slowest, fastest] = [stored[0], stored[stored.length - 1]];
  const declared =
    /^spectrum/i.test(textAt(image, 'ImageTags/Meta Data/Format')) ||
    tagsUnder(image, 'ImageTags/spim').size > 0;
  const byPlanes =
    declared && !isEnergy(fastest.unit) && (stored.length === 3 || isEnergy(slowest.unit));
  const isSpectrum = declared || isEnergy(fastest.unit) || countValues(stored) === fastest.size;
  const signal = isSpectrum ? 'spectrum' : 'image';
  const axes = byPlanes ? [...stored.slice(1), slowest] : stored;
  return { axes: inMetres(squeeze(axes, signal), signal), signal, byPlanes };
}

/** Only a single spectrum has a live time: a map's is not that of a pixel. */
function recording(tags: Tags, isSingle: boolean): Pick<Dataset, 'binned' | 'acquisition'> {
  const angle = (name: string): number =>
    numberAt(tags, `EELS/Experimental Conditions/${name} semi-angle (mrad)`);
  return recordedAs(textAt(tags, 'Meta Data/Signal'), {
    beamEnergy: numberAt(tags, 'Microscope Info/Voltage') / 1000,
    convergenceAngle: angle('Convergence'),
    collectionAngle: angle('Collection'),
    liveTime: isSingle ? numberAt(tags, 'EDS/Live time') : NaN,
    probeCurrent: numberAt(tags, 'Microscope Info/Probe Current (nA)'),
    takeOffAngle: takeOffFrom(
      numberAt(tags, 'EDS/Detector Info/Elevation angle'),
      numberAt(tags, 'EDS/Detector Info/Azimuthal angle'),
      numberAt(tags, 'Microscope Info/Stage Position/Stage Alpha'),
      numberAt(tags, 'Microscope Info/Stage Position/Stage Beta'),
    ),
  });
}

function metadataOf(image: Tags): Record<string, string> {
  const shown = [...image].filter(([, value]) => typeof value !== 'object' && value !== '');
  return Object.fromEntries(
    shown.map(([path, value]) => [path.replace(/^ImageTags\//, ''), String(value)]),
  );
}

interface Reading {
  source: ByteSource;
  file: TagFile;
  rows?: RowChoice;
}

function readImage(image: Tags, type: SampleType, { source, file, rows }: Reading): Dataset {
  const { byPlanes, ...layout } = arrange(image, storedAxes(image));
  const block = image.get('ImageData/Data');
  if (typeof block !== 'object' || block.bytes !== countValues(layout.axes) * sampleBytes(type)) {
    throw damaged("an image's data do not match its size");
  }
  const stored = { source, position: block.position, type, littleEndian: file.littleEndian };
  const channels = layout.axes[layout.axes.length - 1].size;
  const readRows = (target: NumericArray, row: number): void => {
    const first = row * countValues(layout.axes.slice(1));
    if (!byPlanes) return readInto(target, stored, first);
    const planeSize = countValues(layout.axes) / channels;
    readByPlanes(target, stored, { channels, planeSize, first: first / channels });
  };
  const values = readChosen({ axes: layout.axes, type, readRows }, layout.signal, rows);
  // Values stay as the detector counted them, so the unit holds only where no gain is due.
  const gain = tagsUnder(image, 'ImageData/Calibrations/Brightness');
  const isPlain = numberAt(gain, 'Scale') === 1 && numberAt(gain, 'Origin') === 0;
  return {
    name: textAt(image, 'Name') || 'Image',
    ...layout,
    ...values,
    unit: isPlain ? textAt(gain, 'Units') : '',
    ...recording(tagsUnder(image, 'ImageTags'), layout.axes.length === 1),
    metadata: metadataOf(image),
  };
}

function unreadKind(code: number): string {
  if (COMPLEX_TYPES.includes(code)) return 'complex numbers';
  return COLOUR_TYPES.includes(code) ? 'colours' : `values of the unknown type ${code}`;
}

export function readDm(source: ByteSource, rows?: RowChoice): FileContents {
  const file = readTags(source);
  const thumbnails = [...tagsUnder(file.tags, 'Thumbnails')]
    .filter(([path]) => path.endsWith('/ImageIndex'))
    .map(([, index]) => index);
  const channels: Dataset[] = [];
  const unread: string[] = [];
  for (let i = 0; file.tags.has(`ImageList/${i}/ImageData/DataType`); i++) {
    if (thumbnails.includes(i)) continue;
    const image = tagsUnder(file.tags, `ImageList/${i}`);
    const code = numberAt(image, 'ImageData/DataType');
    if (code in SAMPLE_TYPES)
      channels.push(readImage(image, SAMPLE_TYPES[code], { source, file, rows }));
    else unread.push(`holds ${unreadKind(code)}, which Ledge does not read`);
  }
  if (channels.length === 0) throw new InputError(`the file ${unread[0] ?? 'holds no image'}`);
  return {
    format: `DigitalMicrograph DM${file.version}`,
    channels,
    defaultChannel: Math.max(
      0,
      channels.findIndex(({ signal }) => signal === 'spectrum'),
    ),
    diagnostics: unread.map((cause) => warning('data-not-read', `One image ${cause}.`)),
  };
}
