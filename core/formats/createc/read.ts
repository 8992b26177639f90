import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import { checkDataLength, readSamples, SAMPLE_BYTES } from '../bytes.ts';
import { inflateBounded } from '../inflate.ts';
import { blankUnscanned, checkPlanes, imageAxes } from '../planes.ts';
import { toBaseUnit } from '../units.ts';
import { findData, readHeader, type Header } from './header.ts';
import { scanLocation } from './location.ts';
import { readScales } from './scales.ts';

/** Signals by their bit in `Channelselectval`. What the higher bits carry depends on the set-up. */
const [TOPOGRAPHY, CURRENT] = [0, 1];
const SIGNAL_NAMES = ['Topography', 'Current'];
const DIRECTIONS = ['Forward', 'Backward'];
const PADDING_BYTES = 2 ** 20;

/** After one unused sample come all forward pictures, then all backward ones, each as displayed. */
export function readCreatec(bytes: Uint8Array): FileContents {
  const dataAt = findData(bytes);
  const header = readHeader(bytes, dataAt);
  const [width, height, count] = ['Num.X', 'Num.Y', 'Channels'].map((key) => {
    const value = header.number(key);
    if (Number.isNaN(value))
      throw new InputError(`the Createc file is damaged: it gives no ${key}`);
    return value;
  });
  checkPlanes(width, height, count);
  const type = header.variant === '[Parameter]' ? 'int16' : 'float32';
  const size = width * height;
  const offsetOf = (k: number): number => SAMPLE_BYTES[type] * (1 + k * size);
  const stored = bytes.subarray(dataAt);
  // The pictures are followed by a few lines of padding, or by the rest of a stopped scan's buffer.
  const limit = Math.min(2 ** 31 - 1, offsetOf(count) + 4 * width * width * count + PADDING_BYTES);
  const body = header.variant === '[Paramco32]' ? inflateBounded(stored, limit) : stored;
  checkDataLength(body.length, offsetOf(count));
  const planes = range(count).map((k) =>
    readSamples(body, offsetOf(k), size, { type, littleEndian: true }),
  );

  const signals = listSignals(header, count);
  for (let first = 0; first < count; first += signals.length) {
    const together = planes.slice(first, first + signals.length);
    blankUnscanned(together, width, signals[0] === TOPOGRAPHY ? together[0] : undefined);
  }

  const { pixel, diagnostics, ...scales } = readScales(header, type === 'int16' ? 16 : 20);
  const comment = header.text('Titel');
  const metadata = { ...header.fields, ...(comment && { comment }) };
  const channels = planes.map((plane, k): Dataset => {
    const signal = signals[k % signals.length];
    const factor = [scales.height, scales.current][signal];
    const name = SIGNAL_NAMES[signal] ?? `Signal ${signal}`;
    return {
      name: `${name} (${DIRECTIONS[Math.floor(k / signals.length)]})`,
      ...(Number.isFinite(factor)
        ? toBaseUnit(plane, signal === CURRENT ? 'A' : 'm', factor)
        : { data: plane, unit: '' }),
      axes: imageAxes(width, height, pixel),
      signal: 'image',
      ...scanLocation(header, scales.lateral, height * pixel[1]),
      metadata,
    };
  });
  if (signals[0] !== TOPOGRAPHY)
    diagnostics.push(
      warning(
        'no-height-channel',
        'The file has no topography channel, so it may hold no heights.',
      ),
    );
  return { format: 'Createc DAT', channels, defaultChannel: 0, diagnostics };
}

/** The signals of one direction. Old files have no selection, and record the first few. */
function listSignals(header: Header, count: number): number[] {
  const selection = header.number('Channelselectval');
  const selected = range(31).filter((bit) => (selection >> bit) & 1);
  const fits = (signals: number): boolean => signals === count || 2 * signals === count;
  if (fits(selected.length)) return selected;
  const stated = [header.number('Chan(1,2,4)'), count / header.number('Scanmode')];
  return range(stated.find((signals) => Number.isInteger(signals) && fits(signals)) ?? count);
}
