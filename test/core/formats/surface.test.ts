import fc from 'fast-check';
import { zipSync, zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/data/errors.ts';
import { readBytes } from '../../../core/formats/read.ts';

const join = (...parts) =>
  Buffer.concat(
    parts.map((p) => Buffer.from(p.buffer && !(p instanceof Uint8Array) ? p.buffer : p)),
  );
/** A block of zeros with `[offset, type, ...values]` written into it. */
function block(length, ...fields) {
  const bytes = Buffer.alloc(length);
  for (const [at, Type, ...values] of fields) {
    bytes.set(typeof Type === 'string' ? Buffer.from(Type) : join(Type.from(values)), at);
  }
  return bytes;
}
const [I16, I32, F32, F64] = [Int16Array, Int32Array, Float32Array, Float64Array];

// Every file holds these heights in nm, 3 by 2, with pixels of 2 by 4 nm.
const TOP_DOWN = [1, 2, 3, 4, 5, 6];
const BOTTOM_UP = [4, 5, 6, 1, 2, 3];

function bcr({ width = 3, unicode = false, values = TOP_DOWN, more = '' }) {
  const header = `fileformat = ${unicode ? 'bcrf_unicode' : 'bcrstm'}\nxpixels = ${width}\nypixels = 2\nxlength = 6\nylength = 8\nbit2nm = 1\n${more}`;
  return join(
    Buffer.from(header.padEnd(2048), unicode ? 'utf16le' : 'latin1'),
    (unicode ? F32 : I16).from(values),
  );
}
const sdfText = (width = 3, values = '0.5 1 1.5\n2 2.5 3') =>
  `aISO-1.0\nNumPoints = ${width}\nNumProfiles = 2\nXscale = 2.0E-9\nYscale = 4E-9\nZscale = 2E-9\n*\n${values}\n*`;
const sdf = ({ width = 3, values = TOP_DOWN }) =>
  join(
    block(
      81,
      [0, 'bISO-1.0'],
      [42, I16, width, 2],
      [46, F64, 2e-9, 4e-9, 1e-9],
      [79, Uint8Array, 5],
    ),
    I16.from(values),
  );
function sur({ width = 3, kind = 2, packed = false, values = TOP_DOWN }) {
  const units = [180, 196, 212].map((at) => [at, 'nm']);
  const header = block(
    512,
    [0, packed ? 'DSCOMPRESSED' : 'DIGITAL SURF'],
    [14, I16, 1, 1, kind],
    [86, I16, 1],
    [98, I16, 16],
    [100, I32, 1, 6, width, 2, 2 * width],
    [120, F32, 2, 4, 1],
    ...units,
  );
  const stream = zlibSync(join(I16.from(values)));
  return packed
    ? join(header, I32.of(1, 12, stream.length), stream)
    : join(header, I16.from(values));
}
function x3p({ width = 3, list = '', valid = 63 }) {
  const link =
    '<DataLink><PointDataLink>z.bin</PointDataLink><ValidPointsLink>v.bin</ValidPointsLink></DataLink>';
  const axis = (name, step) =>
    `<${name}><DataType>I</DataType><Increment>${step}e-9</Increment></${name}>`;
  const xml = `<p:ISO5436_2><Record1><Axes>${axis('CX', 2)}${axis('CY', 4)}${axis('CZ', 1)}</Axes></Record1><Record3><MatrixDimension><SizeX>${width}</SizeX><SizeY>2</SizeY><SizeZ>1</SizeZ></MatrixDimension>${list || link}</Record3></p:ISO5436_2>`;
  return zipSync({
    'main.xml': join(xml),
    'z.bin': join(I16.from(TOP_DOWN)),
    'v.bin': Uint8Array.of(valid),
  });
}
function miHeader(width, data, fileType = 'Image') {
  const bufferRange = data === 'BINARY_32' ? 2 ** 31 : 2 ** 15;
  const fields = {
    fileType,
    xPixels: width,
    yPixels: 2,
    xLength: 6e-9,
    yLength: 8e-9,
    bufferLabel: 'Topography',
    bufferRange,
    bufferUnit: 'nm',
    data,
  };
  return Object.entries(fields)
    .map(([key, value]) => `${key.padEnd(14)}${value}\n`)
    .join('');
}
const mdt = (type, settings, body) =>
  join(
    block(33, [0, Uint8Array, 1, 0xb0, 0x93, 0xff], [4, I32, 22 + body.length]),
    block(22, [0, I32, 22 + body.length, type], [20, I16, settings]),
    body,
  );
function scanned(width) {
  const scales = [2, 4, 1].flatMap((step, n) => [
    [10 * n + 4, F32, step],
    [10 * n + 8, I16, -1],
  ]);
  return mdt(0, 30, join(block(30, ...scales), I16.of(0, width, 2, 0, ...BOTTOM_UP)));
}
function mda(width) {
  const scale = (step, size) =>
    block(
      90,
      [0, I32, 90, 80, 0, 0, 2],
      [52, F64, step],
      [68, I32, size - 1],
      [76, I32, -2],
      [88, 'nm'],
    );
  const head = block(76, [0, I32, 76, 76 + 28 + 270]);
  return mdt(
    106,
    0,
    join(
      head,
      I32.of(0, 20, 6, 0, 2, 2, 1),
      scale(2, width),
      scale(4, 2),
      scale(1, 1),
      I16.from(BOTTOM_UP),
    ),
  );
}

const MAKERS = {
  BCR: (width) => bcr({ width }),
  'Unicode BCRF': (width) => bcr({ width, unicode: true }),
  'text SDF': (width) => join(sdfText(width)),
  'binary SDF': (width) => sdf({ width }),
  SUR: (width) => sur({ width }),
  'compressed SUR': (width) => sur({ width, packed: true }),
  X3P: (width) => x3p({ width }),
  MI: (width) => join(miHeader(width, 'BINARY'), I16.from(BOTTOM_UP)),
  '32-bit MI': (width) => join(miHeader(width, 'BINARY_32'), I32.from(BOTTOM_UP)),
  'scanned MDT': scanned,
  'MDA in MDT': mda,
};
const open = async (bytes) => (await readBytes(bytes, 'file')).channels[0];
const nm = (values) => [...values].map((value) => Number((value * 1e9).toPrecision(6)));
const seeded = { seed: 15, numRuns: 25 };

describe.each(Object.entries(MAKERS))('%s', (_, make) => {
  const whole = make(3);
  it('gives upright, calibrated heights', async () => {
    const { data, axes, unit } = await open(whole);
    expect([nm(data), nm(axes.map(({ scale }) => scale)), unit]).toEqual([TOP_DOWN, [4, 2], 'm']);
  });
  it('refuses a file cut short, or with a false size', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 16, max: whole.length - 1 }),
        fc.integer({ min: 4, max: 30000 }),
        async (length, width) => {
          await expect(open(whole.subarray(0, length))).rejects.toThrow(InputError);
          await expect(open(make(width))).rejects.toThrow(InputError);
        },
      ),
      seeded,
    ));
  it('opens a changed file or refuses it in one line', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(Math.min(whole.length - 1, 511)), fc.nat(255), async (at, byte) => {
        const error = await open(Uint8Array.from(whole).fill(byte, at, at + 1)).then(
          () => undefined,
          (thrown) => thrown,
        );
        expect(!error || (error instanceof InputError && !error.message.includes('\n'))).toBe(true);
      }),
      seeded,
    ));
});

it('makes unmeasured points NaN', async () => {
  const ending = (mark) => [1, 2, 3, 4, 5, mark];
  const data = ending('').map((value) => `<Datum>${value}</Datum>`);
  for (const bytes of [
    bcr({ values: ending(32767) }),
    bcr({ values: ending(3.402823e38), unicode: true }),
    sdf({ values: ending(-32768) }),
    join(sdfText(3, '0.5 1 1.5 2 2.5 BAD')),
    sur({ values: ending(-1) }),
    x3p({ valid: 31 }),
    x3p({ list: `<DataList>${data.join('')}</DataList>` }),
  ]) {
    expect(nm((await open(bytes)).data)).toEqual(ending(NaN));
  }
});

it('reads text in any ordinary encoding, separator and line ending', async () => {
  const texts = [
    sdfText(),
    sdfText().replace(/(?<!ISO-1)\./g, ','),
    `${miHeader(3, 'ASCII')}1 2 3\n4 5 6\n`,
  ];
  for (const separator of ['\t', ';', ','])
    texts.push(sdfText(3, '0.5 1 1.5\n2 2.5 3'.replaceAll(' ', separator)));
  for (const text of texts.flatMap((one) =>
    ['\n', '\r\n', '\r'].map((end) => one.replaceAll('\n', end)),
  )) {
    const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const bytes of [join(text), join(`\ufeff${text}`), wide(), wide().swap16()]) {
      expect(nm((await open(bytes)).data)).toEqual(TOP_DOWN);
    }
  }
});

it('never takes curves for a picture', async () => {
  for (const kind of [4, 20]) expect((await open(sur({ kind }))).signal).toBe('spectrum');
  await expect(open(bcr({ more: 'forcecurve = 1\n' }))).rejects.toThrow('curves');
  await expect(open(join(miHeader(3, 'BINARY', 'Spectroscopy')))).rejects.toThrow('spectroscopy');
  await expect(open(mdt(1, 0, join('sweep')))).rejects.toThrow('no image');
});

it('runs the backward sweep of an NT-MDT point from its stop to its start', async () => {
  const index = `<Comment><Info><Name name="Bias" unit="V" index="0"/><Name name="I" unit="nA" index="1"/>
    <Axis name="0" count="3" start="1" stop="-1" data="-1" index="0"/>
    <Meas name="1" data="0" pass="0" axis0="0" inverse0="1" axis1="-1" index="0"/>
    <Data name="d" offset="0" count="3" type="float64" index="0"/>
    <Point name="p" offset="0" x="1" y="2" unit="m" index="0"/></Info></Comment>`;
  const body = join(
    I32.of(3, 9, index.length, 1, 24, 1, 4),
    'index.xmldp',
    index,
    F64.of(7, 8, 9),
    I32.of(0),
  );
  const { data, axes, location } = await open(mdt(190, 0, body));
  expect([nm(data), axes, location]).toEqual([
    [7, 8, 9],
    [{ size: 3, offset: -1, scale: 1, unit: 'V' }],
    { points: [[1, 2]] },
  ]);
});
