// Small instrument files. Each picture is 3 × 2, and its stored values count up unless given.
import { expect } from 'vitest';
import { readBytes } from '../../../core/formats/read.ts';
import { counting } from './make-spm.ts';
import { encode, makeTiff, type SampleType } from './make-tiff.ts';

type Fields = Record<string, string | number | undefined>;

const lines = (fields: Fields, before: string, between: string) =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${before}${key}${between}${value}\r\n`)
    .join('');

export const read = (bytes: Uint8Array) => readBytes(bytes, 'scan');

/** Compares in multiples of `unit`. */
export function expectValues(found: ArrayLike<number>, expected: number[], unit = 1) {
  expect(Array.from(found, (value) => value / unit)).toEqual(
    expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 6))),
  );
}

/** One count is 1 nm of height. */
export function makeNanoscope({
  images = [{}] as Fields[],
  version = '0x07200000',
  type = 'Int16' as SampleType,
  title = 'Ciao image list',
  values = counting(images.length),
  lineCount = 2,
} = {}) {
  const length = type === 'Int16' ? 12 : 24;
  const section = (name: string, fields: Fields) => `\\*${name}\r\n${lines(fields, '\\', ': ')}`;
  const pictures = images.map((fields, k) =>
    section(title, {
      'Data offset': 1400 + k * length,
      'Data length': length,
      'Bytes/pixel': 2,
      'Samps/line': 3,
      'Number of lines': 2,
      'Scan Size': '6 6 ~m',
      'Line Direction': 'Trace',
      'Frame direction': 'Up',
      '@2:Image Data': 'S [Height] "Height"',
      '@2:Z scale': 'V [Sens. Zsens] (0.005 V/LSB) 6553.6 V',
      ...fields,
    }),
  );
  const header = Buffer.alloc(1400);
  const text = [
    section('File list', { Version: version }),
    ...pictures,
    section('Scanner list', { '@Sens. Zsens': 'V 10.0 nm/V', '@Sens. Phase': 'V 1.0' }),
    section('Ciao scan list', { 'Samps/line': 3, Lines: lineCount }),
    section('File list end', {}),
  ];
  header.write(text.join(''), 'latin1');
  return Buffer.concat([header, encode(type, values, true)]);
}

export function makeIbw({
  labels = ['', 'HeightTrace'],
  layers = 1,
  note = 'ScanDown: 0\r',
  little = true,
  sizes = [3, 2, layers],
  values = counting(layers),
} = {}) {
  const data = encode('Float32', values, little);
  const names = Buffer.concat(labels.map((label) => Buffer.concat([Buffer.from(label)], 32)));
  const header = Buffer.alloc(384);
  const put = (at: number, type: SampleType, ...numbers: number[]) =>
    header.set(encode(type, numbers, little), at);
  put(0, 'Uint16', 5);
  put(4, 'Uint32', 320 + data.length, 0, note.length);
  put(44, 'Uint32', names.length);
  put(76, 'Uint32', values.length);
  put(80, 'Uint16', 2);
  put(132, 'Uint32', ...sizes);
  put(148, 'Float64', 2e-9, 3e-9);
  header.write('scan', 92);
  header.write('m\0\0\0m\0\0\0m', 212);
  let sum = 0;
  for (let at = 0; at < 384; at += 2) sum += header[little ? 'readUInt16LE' : 'readUInt16BE'](at);
  put(2, 'Uint16', -sum & 0xffff);
  return Buffer.concat([header, data, Buffer.from(note, 'latin1'), names]);
}

export function makeWsxm(info: Fields = {}, type: SampleType = 'Int16', values = counting(1)) {
  const general = {
    'Number of columns': 3,
    'Number of rows': 2,
    'Image Data Type': 'short',
    'Z Amplitude': '50 Å',
    'Acquisition channel': 'Topography',
    'X scanning direction': 'Forward',
    'Y scanning direction': 'Down',
    ...info,
  };
  const header =
    'WSxM file copyright UAM\r\nSxM Image file\r\nImage header size: 0\r\n' +
    `[General Info]\r\n${lines(general, '    ', ': ')}` +
    '[Control]\r\nX Amplitude: 6 µm\r\nY Amplitude: 3000 nm\r\n[Header end]\r\n';
  return Buffer.concat([Buffer.from(header, 'latin1'), encode(type, values, true)]);
}

/** Channels by key, such as `Gr0-Ch1`. One count is 1 nm of height. */
export function makeNid(
  channels: Record<string, Fields> = { 'Gr0-Ch1': {} },
  type: SampleType = 'Int16',
  values = counting(Object.keys(channels).length),
) {
  const list = Object.keys(channels).map((key) => `${key}=Set-${key}\r\n`);
  const sections = Object.entries(channels).map(([key, fields]) => {
    const all = {
      Points: 3,
      Lines: 2,
      SaveBits: 16,
      Frame: 'Scan forward',
      ...{ Dim0Unit: 'm', Dim0Range: 6e-6, Dim1Unit: 'm', Dim1Range: 3e-6 },
      ...{ Dim2Name: 'Z-Axis', Dim2Unit: 'm', Dim2Range: 65536e-9, Dim2Min: -32768e-9 },
      ...fields,
    };
    return `[Set-${key}]\r\n${lines(all, '', '=')}`;
  });
  const header = `[DataSet]\r\n${list.join('')}${sections.join('')}[DataSet-Info]\r\nScan direction=Up\r\n#!`;
  return Buffer.concat([Buffer.from(header), encode(type, values, true)]);
}

/** `wholes` are 32-bit header fields by position. A stored n is 2 × (3 n + 1) nm. */
export function makePark(wholes: Record<number, number> = {}, type: SampleType = 'Int16') {
  const header = Buffer.alloc(580);
  header.write('Z Height', 4, 'utf16le');
  header.write('nm', 244, 'utf16le');
  header.set(encode('Float64', [6, 3], true), 140);
  header.set(encode('Float64', [2, 3, 1], true), 220);
  for (const [at, value] of Object.entries({ 100: 3, 104: 2, 128: 1, ...wholes })) {
    header.writeInt32LE(value, Number(at));
  }
  const tags = { 50434: encode(type, counting(1), true), 50435: header };
  return makeTiff([{ width: 1, values: [9], tags }]);
}

/** Retrace, then trace. In the default slot, which is not the last, n is (2 n + 10) nm. */
export function makeJpk(grid = {}, channel = {}) {
  const slot = (k: number, name: string, scale: number) => ({
    [0x8090 + 48 * k]: name,
    [0x80a2 + 48 * k]: 'm',
    [0x80a3 + 48 * k]: 'LinearScaling',
    [0x80a4 + 48 * k]: { double: scale },
    [0x80a5 + 48 * k]: { double: 10e-9 },
  });
  const slots = { ...slot(0, 'raw', 1), ...slot(1, 'nominal', 2e-9), ...slot(2, 'other', 5e-9) };
  const scan = { 0x8042: { double: 6e-6 }, 0x8043: { double: 3e-6 }, 0x804b: 'bottomUp', ...grid };
  const pages = [1, 0].map((retrace) => ({
    width: 3,
    values: [-1, 2, 3, 4, 5, 6],
    type: 'Int32' as const,
    tags: {
      0x8050: 'height',
      0x8051: [retrace],
      0x8080: [3],
      0x8081: 'nominal',
      ...slots,
      ...channel,
    },
  }));
  return makeTiff([{ width: 1, values: [9], tags: scan }, ...pages], false);
}
