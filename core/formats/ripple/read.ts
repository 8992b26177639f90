import type { Axis, Dataset, FileContents, NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { recordedAs, takeOffFrom } from '../spectra/acquisition.ts';
import { countValues, inMetres, isEnergy, linearAxis, squeeze } from '../spectra/axes.ts';
import { readChosen, type RowChoice } from '../spectra/rows.ts';
import { readByPlanes, readInto, sampleBytes } from '../spectra/samples.ts';
import type { ByteSource } from '../spectra/source.ts';
import { headerNumber } from '../text.ts';
import { badEntry, parseHeader, storageOf, wholeNumber, type RippleHeader } from './header.ts';

function axisOf(header: RippleHeader, key: string): Axis {
  const size = wholeNumber(header, key, 1);
  const [offset, scale] = ['origin', 'scale'].map((part) => {
    const text = header[`${key}-${part}`];
    if (text && Number.isNaN(headerNumber(text))) throw badEntry(header, `${key}-${part}`);
    return headerNumber(text);
  });
  const unit = (header[`${key}-units`] ?? '').replace('<undefined>', '');
  if (key !== 'depth' || !Number.isNaN(scale)) return linearAxis(size, offset, scale, unit);
  const step = headerNumber(header['ev-per-chan']);
  return /^kev$/i.test(unit)
    ? linearAxis(size, offset, step / 1000, unit)
    : linearAxis(size, offset, step, 'eV');
}

function recording(header: RippleHeader): Pick<Dataset, 'binned' | 'acquisition'> {
  return recordedAs(header.signal ?? '', {
    beamEnergy: headerNumber(header['beam-energy']),
    convergenceAngle: headerNumber(header['convergence-angle']),
    collectionAngle: headerNumber(header['collection-angle']),
    resolution: headerNumber(header['energy-resolution'] ?? header['detector-peak-width-ev']),
    liveTime: headerNumber(header['live-time']),
    probeCurrent: headerNumber(header['beam-current']),
    takeOffAngle: takeOffFrom(
      headerNumber(header['elevation-angle']),
      headerNumber(header['azimuth-angle']),
      headerNumber(header['tilt-stage']),
    ),
  });
}

/** The order matters only when there are several pixels and several channels. */
function orderOf(header: RippleHeader, pixels: number, depth: number): 'image' | 'vector' {
  if (depth === 1) return 'image';
  const order = pixels === 1 ? 'vector' : header['record-by']?.toLowerCase();
  if (order === 'image' || order === 'vector') return order;
  throw badEntry(header, 'record-by');
}

export function readRipple(
  headerBytes: Uint8Array,
  source: ByteSource,
  name: string,
  choice?: RowChoice,
): FileContents {
  const header = parseHeader(headerBytes);
  const [height, width, depth] = ['height', 'width', 'depth'].map((key) => axisOf(header, key));
  const stored = { source, ...storageOf(header) };
  const needed = stored.position + countValues([height, width, depth]) * sampleBytes(stored.type);
  if (needed !== source.size) {
    const cause = needed > source.size ? 'is cut short' : 'does not match its header';
    throw new InputError(
      `the .raw file ${cause}: it has ${source.size} bytes, and the .rpl describes ${needed}`,
    );
  }
  const order = orderOf(header, height.size * width.size, depth.size);

  // Pictures along an energy axis are a spectrum image, stored the other way round.
  const byPlanes = order === 'image' && depth.size > 1 && isEnergy(depth.unit);
  const signal = order === 'vector' || byPlanes ? 'spectrum' : 'image';
  const all = signal === 'spectrum' ? [height, width, depth] : [depth, height, width];
  const whole = inMetres(squeeze(all, signal), signal);
  const readRows = (target: NumericArray, row: number): void => {
    const first = row * countValues(whole.slice(1));
    if (!byPlanes) return readInto(target, stored, first);
    const planeSize = height.size * width.size;
    readByPlanes(target, stored, { channels: depth.size, planeSize, first: first / depth.size });
  };
  const { axes, data } = readChosen({ axes: whole, type: stored.type, readRows }, signal, choice);
  const dataset: Dataset = {
    name: header.title || name,
    data,
    axes,
    signal,
    unit: '',
    ...recording(header),
    metadata: header,
  };
  return { format: 'Ripple', channels: [dataset], defaultChannel: 0, diagnostics: [] };
}
