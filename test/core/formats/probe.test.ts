import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Dataset } from '../../../core/data/dataset.ts';
import { InputError } from '../../../core/data/errors.ts';
import { siUnit } from '../../../core/formats/units.ts';
import { codesOf } from './codes.ts';
import {
  expectValues,
  makeIbw,
  makeJpk,
  makeNanoscope,
  makeNid,
  makePark,
  makeWsxm,
  read,
} from './make-probe.ts';
import { expectEveryCutRefused } from './make-spm.ts';

const UPRIGHT = [4, 5, 6, 1, 2, 3];
const first = async (bytes: Uint8Array) => (await read(bytes)).channels[0];
const summary = ({ name, unit, scan }: Dataset) => [name, unit, scan];

describe.each([
  ['Bruker NanoScope', makeNanoscope(), [3e-6, 2e-6]],
  ['Asylum IBW', makeIbw(), [3e-9, 2e-9]],
  ['WSxM', makeWsxm(), [1.5e-6, 2e-6]],
  ['Nanosurf NID', makeNid(), [1.5e-6, 2e-6]],
  ['Park TIFF', makePark(), [1.5e-6, 2e-6]],
  ['JPK', makeJpk(), [1.5e-6, 2e-6]],
])('%s', (format, bytes, pixel) => {
  it('is known by its content, and keeps its axes apart', async () => {
    const file = await read(bytes);
    const { axes } = file.channels[0];
    expect([file.format, file.warnings]).toEqual([format, []]);
    expect(axes.map(({ size, unit }) => `${size} ${unit}`)).toEqual(['2 m', '3 m']);
    expectValues(
      axes.map(({ scale }, k) => scale / pixel[k]),
      [1, 1],
    );
  });

  it('is refused when cut short', () => expectEveryCutRefused(bytes));

  it('is refused or whole in shape, whichever bytes are damaged', () => {
    const change = fc.tuple(
      fc.nat(bytes.length - 1),
      fc.oneof(fc.nat(255), fc.integer({ min: 45, max: 57 })),
    );
    const property = fc.asyncProperty(
      fc.array(change, { minLength: 1, maxLength: 4 }),
      async (changes) => {
        const copy = Buffer.from(bytes);
        for (const [at, value] of changes) copy[at] = value;
        const file = await read(copy).catch(
          (error) => void expect(error).toBeInstanceOf(InputError),
        );
        for (const { data, axes } of file?.channels ?? []) {
          expect(data).toHaveLength(axes.reduce((product, { size }) => product * size, 1));
        }
      },
    );
    return fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it.each([
  ['pm', 1e-12, 'm'],
  ['Å', 1e-10, 'm'],
  ['~m', 1e-6, 'm'],
  ['mV', 1e-3, 'V'],
  ['µN', 1e-6, 'N'],
  ['MPa', 1e6, 'Pa'],
  ['Pa', 1, 'Pa'],
  ['º', 1, 'deg'],
  ['log(Pa)', 1, 'log(Pa)'],
])('converts the unit %s', (stated, factor, unit) =>
  expect(siUnit(stated)).toEqual({ factor, unit }),
);

describe('Asylum', () => {
  it.each([true, false])('reads layers, units and the note (little-endian: %s)', async (little) => {
    const labels = ['', 'UserIn0Trace', 'HeightRetrace', 'HeightTrace', 'MysteryTrace'];
    const note = 'ScanDown: 1\rUserIn0Unit: °\r';
    const { channels, defaultChannel } = await read(makeIbw({ labels, layers: 4, note, little }));
    expect(channels.map(summary)).toEqual([
      ['UserIn0Trace', 'deg', 'ltx'],
      ['HeightRetrace', 'm', 'rtx'],
      ['HeightTrace', 'm', 'ltx'],
      ['MysteryTrace', '', 'ltx'],
    ]);
    expect(defaultChannel).toBe(2);
    expectValues(channels[1].data, [10, 11, 12, 7, 8, 9]);
  });

  it('names layers rightly when the label of the dimension is left out', async () => {
    const { channels } = await read(makeIbw({ labels: ['HeightTrace', 'PhaseTrace'], layers: 2 }));
    expect(channels.map(({ name }) => name)).toEqual(['HeightTrace', 'PhaseTrace']);
  });

  it("reads a plain matrix in the wave's own unit", async () => {
    const channel = await first(makeIbw({ labels: [], sizes: [3, 2] }));
    expect(summary(channel)).toEqual(['scan', 'm', undefined]);
  });

  it.each([
    [[6], /curve/],
    [[3, 3], /do not agree/],
    [[1e6, 1e6], /limits/],
  ])('refuses the sizes %j', (sizes, cause) =>
    expect(read(makeIbw({ sizes }))).rejects.toThrow(cause),
  );
});

describe('WSxM', () => {
  it('fits integers to the Z amplitude, and turns the picture round', async () => {
    const channel = await first(makeWsxm({ 'X scanning direction': 'Backward' }));
    expect(summary(channel)).toEqual(['Topography (Backward)', 'm', 'rtx']);
    expectValues(channel.data, [6, 5, 4, 3, 2, 1], 1e-9);
  });

  it('takes floats in the unit of the Z amplitude', async () => {
    const bytes = makeWsxm({ 'Image Data Type': 'double', 'Z Amplitude': '5 pm' }, 'Float64');
    expectValues((await first(bytes)).data, [6, 5, 4, 3, 2, 1], 1e-12);
  });

  it('scales floats that disagree with the Z amplitude, and says so', async () => {
    const { channels, diagnostics } = await read(
      makeWsxm({ 'Image Data Type': 'float' }, 'Float32'),
    );
    expectValues(channels[0].data, [6, 5, 4, 3, 2, 1], 1e-9);
    expect(codesOf(diagnostics)).toEqual(['assumed-scale']);
  });

  it('warns of surplus data and of a missing scale', async () => {
    const { diagnostics } = await read(makeWsxm({ 'Z Amplitude': undefined }, 'Float64'));
    expect(codesOf(diagnostics)).toEqual(['surplus-data', 'uncalibrated-values']);
  });
});

describe('Nanosurf', () => {
  it('reads channels in the order of their numbers, with gaps, and skips curves', async () => {
    const { channels, defaultChannel, diagnostics } = await read(
      makeNid({
        'Gr2-Ch0': { Frame: 'Scan backward' },
        'Gr0-Ch0': { Frame: 'Spec forward' },
        'Gr1-Ch12': {},
        'Gr1-Ch2': { Dim2Name: 'Amplitude', Dim2Unit: 'V' },
      }),
    );
    expect(channels.map(summary)).toEqual([
      ['Amplitude (Scan forward)', 'V', 'lbx'],
      ['Z-Axis (Scan forward)', 'm', 'lbx'],
      ['Z-Axis (Scan backward)', 'm', 'rbx'],
    ]);
    expect([defaultChannel, codesOf(diagnostics)]).toEqual([1, ['data-not-read']]);
    expectValues(channels[2].data, [22, 23, 24, 19, 20, 21], 1e-9);
  });

  it('reads 32-bit data, with unscanned lines as NaN', async () => {
    const values = [1, 2, 3, 0, 0, 0].map((n) => n * 65536);
    const { data } = await first(makeNid({ 'Gr0-Ch0': { SaveBits: 32 } }, 'Int32', values));
    expectValues(data, [NaN, NaN, NaN, 1, 2, 3], 1e-9);
  });
});

describe('Park', () => {
  it.each(['Int16', 'Int32', 'Float32'] as const)(
    'reads %s data, not the preview',
    async (type) => {
      const code = ['Int16', 'Int32', 'Float32'].indexOf(type);
      const channel = await first(makePark({ 348: code, 128: 0, 132: 1 }, type));
      expect(summary(channel)).toEqual(['Z Height (Backward)', 'm', 'rbx']);
      expectValues(
        channel.data,
        UPRIGHT.map((n) => 2 * (3 * n + 1)),
        1e-9,
      );
    },
  );

  it.each([
    [{ 0: 2 }, /spectroscopy/],
    [{ 348: 2 }, /do not make 3 × 2/],
  ])('refuses %j', (fields, cause) => expect(read(makePark(fields))).rejects.toThrow(cause));
});

describe('JPK', () => {
  it('applies the default slot, and prefers the trace', async () => {
    const { channels, defaultChannel } = await read(makeJpk());
    expect(channels.map(summary)).toEqual([
      ['height (retrace)', 'm', 'rbx'],
      ['height (trace)', 'm', 'lbx'],
    ]);
    expect(defaultChannel).toBe(1);
    expectValues(channels[1].data, [18, 20, 22, 8, 14, 16], 1e-9);
  });

  it('keeps the row order of a reflected grid, and the pixel size of a stopped scan', async () => {
    const { data, axes } = await first(makeJpk({ 0x8045: [1], 0x8047: [3] }));
    expectValues(data, [8, 14, 16, 18, 20, 22], 1e-9);
    expectValues([axes[0].scale], [1], 1e-6);
  });

  it('refuses a channel without its default slot', () =>
    expect(read(makeJpk({}, { 0x8081: 'lost' }))).rejects.toThrow(/default calibration/));
});
