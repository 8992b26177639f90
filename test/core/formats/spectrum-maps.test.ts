import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readDm } from '../../../core/formats/dm/read.ts';
import { readHdf5 } from '../../../core/formats/hspy/open.ts';
import { openFile } from '../../../core/formats/open.ts';
import { readRipple } from '../../../core/formats/ripple/read.ts';
import { sourceOf } from '../../../core/formats/spectra/source.ts';
import { useScratch } from '../../support/scratch.ts';
import { expectCutsRefused, expectDamageHandled, makeDm, makeHspy, ramp } from './make-spectra.ts';

const scratch = useScratch();
const rows = { start: 1, end: 3 };
/** What pictures of 6 pixels, one for each of 4 channels and counting up, hold pixel by pixel. */
const transposed = ramp(24).map((n) => (n % 4) * 6 + Math.floor(n / 4));

describe('Ripple', () => {
  const raw = Buffer.from(Uint16Array.from(ramp(24)).buffer);
  const header = (changes = {}) => {
    const entries = {
      ...{ width: 2, height: 3, depth: 4, offset: 0, 'data-length': 2, 'data-type': 'unsigned' },
      ...{ 'byte-order': 'little-endian', 'record-by': 'vector', 'ev-per-chan': 10, ...changes },
    };
    return Buffer.from(Object.entries(entries).reduce((all, e) => `${all}${e.join('\t')}\n`, ''));
  };
  const read = (changes = {}, bytes: Uint8Array = raw, range?: typeof rows) =>
    readRipple(header(changes), sourceOf(bytes), 'map', range).channels[0];

  it('opens by either file, in its own type and in shared memory', async () => {
    writeFileSync(scratch('a.b.RPL'), header({ signal: 'EDS_SEM', 'beam-energy': 15 }));
    writeFileSync(scratch('a.b.raw'), raw);
    for (const name of ['a.b.RPL', 'a.b.raw']) {
      const [map] = (await openFile(scratch(name))).channels;
      expect(map.data).toEqual(Uint16Array.from(ramp(24)));
      expect(map.data.buffer).toBeInstanceOf(SharedArrayBuffer);
      expect(map.axes[2]).toEqual({ size: 4, offset: 0, scale: 10, unit: 'eV' });
      expect(map).toMatchObject({ binned: true, acquisition: { kind: 'EDS_SEM', beamEnergy: 15 } });
    }
  });

  it('names the missing file of the pair', async () => {
    writeFileSync(scratch('one.rpl'), header());
    writeFileSync(scratch('two.raw'), raw);
    await expect(openFile(scratch('one.rpl'))).rejects.toThrow('one.raw');
    await expect(openFile(scratch('two.raw'))).rejects.toThrow('two.rpl');
  });

  it('reads big-endian data after an offset, and 64-bit integers', () => {
    const swapped = Buffer.concat([Buffer.alloc(3), Buffer.from(raw).swap16()]);
    expect([...read({ 'byte-order': 'big-endian', offset: 3 }, swapped).data]).toEqual(ramp(24));
    const wide = Buffer.from(BigUint64Array.from(ramp(24), BigInt).buffer);
    expect([...read({ 'data-length': 8 }, wide).data]).toEqual(ramp(24));
  });

  it('reads a range of rows in either order of storage', () => {
    const part = read({ 'height-scale': 2, 'height-units': 'nm' }, raw, rows);
    expect([...part.data]).toEqual(ramp(24).slice(8));
    expect(part.axes[0]).toEqual({ size: 2, offset: 2e-9, scale: 2e-9, unit: 'm' });
    expect([...read({ 'record-by': 'image' }, raw, rows).data]).toEqual(transposed.slice(8));
    expect(() => read({}, raw, { start: 2, end: 4 })).toThrow('not a range');
  });

  it('refuses data that do not match the header', async () => {
    expect(() => read({ width: 1e9 })).toThrow('cut short');
    expect(() => read({ width: 1 })).toThrow('does not match');
    await expectCutsRefused((bytes) => readRipple(header(), sourceOf(bytes), 'map'), raw);
    await expectDamageHandled((bytes) => readRipple(bytes, sourceOf(raw), 'map'), header());
  });
});

describe('DigitalMicrograph', () => {
  const pixel = { Origin: 0, Scale: 2, Units: 'µm' };
  const root = (DataType = 1) => ({
    ImageList: [
      { ImageData: { DataType: 23 } },
      {
        ImageData: {
          Calibrations: { Dimension: [pixel, pixel, { Origin: -600, Scale: 0.5, Units: 'eV' }] },
          Data: Int16Array.from(ramp(24)),
          DataType,
          Dimensions: [2, 3, 4],
        },
        ImageTags: {
          'Meta Data': { Format: 'Spectrum image', Signal: 'EELS' },
          'Microscope Info': { Voltage: 300_000 },
          EELS: { 'Experimental Conditions': { 'Collection semi-angle (mrad)': 0 } },
        },
      },
    ],
    Thumbnails: [{ ImageIndex: 0 }],
  });
  const read = (bytes: Uint8Array) => readDm(sourceOf(bytes));

  it.each([
    [3, true],
    [3, false],
    [4, true],
  ] as const)('puts the energy axis last in DM%i (little-endian: %s)', (version, little) => {
    const { channels, diagnostics } = read(makeDm(root(), version, little));
    expect([channels.length, diagnostics]).toEqual([1, []]);
    expect(channels[0].data).toEqual(Int16Array.from(transposed));
    expect(channels[0].axes).toEqual([
      { size: 3, offset: 0, scale: 2e-6, unit: 'm' },
      { size: 2, offset: 0, scale: 2e-6, unit: 'm' },
      { size: 4, offset: 300, scale: 0.5, unit: 'eV' },
    ]);
    expect(channels[0].acquisition).toEqual({ kind: 'EELS', beamEnergy: 300 });
  });

  it('refuses complex, inconsistent and damaged files', async () => {
    expect(() => read(makeDm(root(3), 3))).toThrow('complex');
    expect(() => read(makeDm(root(2), 3))).toThrow('do not match');
    for (const version of [3, 4] as const) {
      await expectCutsRefused(read, makeDm(root(), version));
      await expectDamageHandled(read, makeDm(root(), version));
    }
  });
});

describe('HyperSpy', () => {
  const read = (bytes: Uint8Array) => readHdf5(sourceOf(bytes), 'map.hspy');

  it('reads rows of a map, with its settings', async () => {
    writeFileSync(scratch('map.hspy'), await makeHspy());
    const [map] = (await openFile(scratch('map.hspy'), { rows })).channels;
    expect(map.data).toEqual(Uint32Array.from(ramp(24).slice(8)));
    expect(map.axes[0].offset).toBeCloseTo(3e-9, 20);
    expect(map.axes[2]).toEqual({ size: 4, offset: 1, scale: 2, unit: 'keV' });
    expect(map.acquisition).toEqual({ kind: 'EDS_TEM', beamEnergy: 200, elements: ['Fe', 'Pt'] });
  });

  it('joins the slices of a large map', async () => {
    const [{ data }] = (await read(await makeHspy([35, 16, 4096]))).channels;
    expect(data.length).toBe(35 * 16 * 4096);
    expect(data.findIndex((value, n) => value !== n)).toBe(-1);
  });

  it('refuses an unknown filter by name', async () => {
    const bytes = Buffer.from(await makeHspy());
    // A filter's record is its number, three more 16-bit fields, then its name.
    const at = bytes.indexOf('deflate');
    bytes.writeUInt16LE(32000, at - 8);
    bytes.write('lzf\0\0\0\0', at);
    await expect(read(bytes)).rejects.toThrow('compressed with lzf');
  });

  it('refuses cut and damaged files, and still reads a sound one', async () => {
    const bytes = await makeHspy();
    await expectCutsRefused(read, bytes);
    await expectDamageHandled(read, bytes);
    expect([...(await read(bytes)).channels[0].data]).toEqual(ramp(24));
  });
});
