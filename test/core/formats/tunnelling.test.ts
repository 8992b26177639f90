import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/data/errors.ts';
import { readBytes } from '../../../core/formats/index.ts';
import { makeDat } from './make-spm.ts';

const read = (bytes: Buffer) => readBytes(bytes, 'any');
const text = (...lines: string[]) => Buffer.from(lines.join('\r\n') + '\r\n');
const expectRefused = async (bytes: Buffer) => {
  await expect(read(bytes)).rejects.toThrow(InputError);
};
const ROWS = ['1E+0\t5E-1\t2.5E-12', '0E+0\t6E-1\tNaN', '1E+0\t7E-1\t-2.5E-12'];
const sweep = (setting = 'User\t') =>
  text(
    ...['Experiment\tbias spectroscopy\t', 'Date\t07.07.2020 15:01:50\t', setting],
    ...['X (m)\t1E-9\t', 'Y (m)\t2E-9\t', '', '[DATA]', 'Bias (V)\tLI X (V)\tCurrent (A)', ...ROWS],
  );
const vert = (count = 2) =>
  text(
    ...['[ParVERT30]', 'DAC-Type=20bit', 'Gainpreamp=9', 'Vertmangain=9', 'DATA', `${count} 0 0 1`],
    ...['0\t1.0E+02\t0.0E+00\t5.24288E+05\t', '1\t-1.0E+02\t0.0E+00\t0.0E+00\t'],
  );
function grid(measured: number, size = '2 x 2', ...more: string[]) {
  const header = text(
    ...[`Grid dim="${size}"`, 'Grid settings=1E-9;2E-9;4E-9;8E-9;30', 'Sweep Signal="Bias (V)"'],
    ...['Fixed parameters="Sweep Start;Sweep End"', 'Experiment parameters="X (m);Y (m);Z (m)"'],
    ...['# Parameters (4 byte)=5', 'Experiment size (bytes)=12', 'Points=3'],
    ...['Channels="Current (A)"', 'Bias>Bias (V)=2E-1', ...more, ':HEADER_END:'],
  );
  const values = Array.from({ length: measured }, (_, n) => [1, -1, 2 * n, 0, n + 5, n, n, n]);
  return Buffer.concat([header, Buffer.from(Float32Array.from(values.flat()).buffer).swap32()]);
}

const expectCorruptionHandled = (bytes: Buffer) =>
  fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, value) => {
      const file = await read(Buffer.from(bytes).fill(value, at, at + 1)).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
      });
      for (const { data, axes } of file?.channels ?? []) {
        expect(data).toHaveLength(axes.reduce((count, { size }) => count * size, 1));
      }
    }),
    { seed: 1 },
  );

describe('Nanonis sweeps', () => {
  it('keeps the order of a sweep that comes back', async () => {
    const { channels, defaultChannel } = await read(sweep());
    expect(channels[defaultChannel]).toMatchObject({
      signal: 'spectrum',
      unit: 'A',
      data: Float64Array.of(2.5e-12, NaN, -2.5e-12),
      axes: [{ unit: 'V', values: [1, 0, 1] }],
      location: { points: [[1e-9, 2e-9]] },
      scanning: { date: '2020-07-07T15:01:50' },
    });
  });

  it('puts every column of a history against time', async () => {
    const { channels } = await read(sweep('Sample Period (ms)\t20\t'));
    expect(channels.map(({ axes }) => axes[0].scale)).toEqual([0.02, 0.02, 0.02]);
  });
});

describe.each([
  ['Nanonis', sweep()],
  ['Createc', vert()],
])('%s text', (_, bytes) => {
  it('reads the same in any encoding, separator and line ending', async () => {
    const numbers = async (file: Buffer) =>
      (await read(file)).channels.map(({ name, data, axes }) => [name, data, axes]);
    const plain = bytes.toString();
    for (const variant of [
      Buffer.from('\ufeff' + plain, 'utf16le'),
      Buffer.from('\ufeff' + plain.replaceAll('\r\n', '\r')),
      Buffer.from(plain.replaceAll('\t', ',').trimEnd()),
      Buffer.from(plain.replaceAll('\t', ';').replace(/\.(?=\d+E)/g, ',')),
    ]) {
      expect(await numbers(variant)).toEqual(await numbers(bytes));
    }
  });

  it('refuses a cut inside the last row', () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 16 }), (cut) =>
        expectRefused(Buffer.from(bytes.toString().trimEnd().slice(0, -cut))),
      ),
      { seed: 1, numRuns: 40 },
    ));
  it('survives corruption', () => expectCorruptionHandled(bytes));
});

describe('Nanonis grids', () => {
  it('turns a stopped grid upright, with its topography', async () => {
    const { channels, diagnostics } = await read(grid(3));
    expect(channels[0]).toMatchObject({
      axes: [{ scale: 4e-9 }, { scale: 2e-9 }, { offset: 1, scale: -1, unit: 'V' }],
      data: Float32Array.of(2, 2, 2, NaN, NaN, NaN, 0, 0, 0, 1, 1, 1),
      location: { centre: [1e-9, 2e-9], angle: -30 },
      scanning: { bias: 0.2 },
    });
    expect(channels[1]).toMatchObject({ signal: 'image', data: Float32Array.of(7, NaN, 5, 6) });
    expect(diagnostics.map(({ code }) => code)).toEqual(['stopped-grid']);
  });

  it('reads a line that was swept in segments', async () => {
    const segments = 'Segment Start (V), Segment End (V)="1,0.5,0,0,2;0.5,-1,0,0,2"';
    const { channels } = await read(grid(3, '3 x 1', 'Filetype=MLS', segments));
    expect(channels[0].axes).toMatchObject([{ size: 3, scale: 2 }, { values: [1, 0.5, -1] }]);
    expect(channels.map(({ signal }) => signal)).toEqual(['spectrum', 'spectrum', 'spectrum']);
  });

  it('refuses any cut but one between pixels', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: 300 }).filter((cut) => cut % 32 > 0),
        (cut) => expectRefused(grid(4).subarray(0, -cut)),
      ),
      { seed: 1 },
    ));
  it.each(['1 x 2', '99999 x 99999'])('refuses the false size %s', (size) =>
    expect(read(grid(4, size))).rejects.toThrow(InputError),
  );
  it('survives corruption', () => expectCorruptionHandled(grid(4)));
});

describe('Createc', () => {
  it('gives amperes against volts', async () => {
    const [current] = (await read(vert())).channels;
    expect(current).toMatchObject({ unit: 'A', axes: [{ offset: 0.1, scale: -0.2, unit: 'V' }] });
    expect(current.data[0] * 1e9).toBeCloseTo(10, 9);
  });

  it('refuses a false count', () => expect(read(vert(1e9))).rejects.toThrow(/announces/));

  it.each(['Paramet32', 'Paramco32'])('opens a [%s] scan with a short header', async (variant) => {
    const whole = makeDat(variant);
    const edited = [whole.subarray(0, 16_270), Buffer.from('DATA'), whole.subarray(16_384)];
    expect(await read(Buffer.concat(edited))).toEqual(await read(whole));
  });

  it('places an unturned scan below its offset', async () => {
    const settings = { Scanrotoffx: '0', Scanrotoffy: '0', GainX: '1', GainY: '1' };
    const place = async (Rotation: string) => {
      const fields = { ...settings, Xpiezoconst: '1', Ypiezoconst: '1', Rotation };
      return (await read(makeDat('Paramet32', undefined, fields))).channels[0].location;
    };
    expect(await place('0')).toEqual({ centre: [0, expect.closeTo(-2e-9, 15)], angle: 0 });
    expect(await place('30')).toBeUndefined();
  });
});
