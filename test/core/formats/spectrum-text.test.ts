import { describe, expect, it } from 'vitest';
import { readEmsa } from '../../../core/formats/emsa/read.ts';
import { readBytes } from '../../../core/formats/read.ts';
import { readTable } from '../../../core/formats/table/read.ts';
import { expectCutsRefused, expectDamageHandled } from './make-spectra.ts';

const read = (text: string | Buffer) => readBytes(Buffer.from(text), 'file');
const first = async (text: string | Buffer) => (await read(text)).channels[0];

const emsa = (type: string, data: string, points = 4) =>
  `#FORMAT : EMSA/MAS Spectral Data File\n#NPOINTS : ${points}.\n#XUNITS : eV\n#DATATYPE : ${type}\n` +
  `#XPERCHAN : 0.5\n#OFFSET : 1.0 E+02\n#SIGNALTYPE : ELS\n#BEAMKV   -kV: 120.0\n` +
  `#CONVANGLE-mR: 1.5\n#COLLANGLE-mR: 3.4\n#SPECTRUM :\n${data}\n#ENDOFDATA :\n`;
const spectrum = emsa('Y', '1.5, 2.5, 3.5,\n4.5,');
const columns = 'Energy (eV),Counts\n100,1.5\n100.5,2.5\n101,3.5\n101.5,4.5\n';
const matrix = '# Kanal: Z\n# Breite: 3.0 µm\n# Höhe: 4 µm\n# Werte: nm\n1.5,2,3\n4,5,NaN\n';

const SAVED: Record<string, (text: string) => string | Buffer> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'Windows line ends': (text) => text.replaceAll('\n', '\r\n'),
  'decimal commas': (text) => text.replaceAll(',', ';').replace(/\.(?=\d)/g, ','),
  'tabs and decimal commas': (text) => text.replaceAll(',', '\t').replace(/\.(?=\d)/g, ','),
  spaces: (text) => text.replaceAll(',', '  '),
  'title lines': (text) => `Sample 3, second try\n2024\n${text}`,
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
};

describe.each(Object.entries({ spectrum, columns, matrix }))('a text %s', (_, text) => {
  it.each(Object.entries(SAVED))('reads the same with %s', async (_, save) => {
    const { data, axes, unit, name } = await first(text);
    expect(await first(save(text))).toMatchObject({ data, axes, unit, name });
  });
});

describe('EMSA', () => {
  it.each([spectrum, emsa('XY', '100,1.5,100.5,2.5\n101,3.5,101.5,4.5')])(
    'reads several columns and the settings',
    async (text) => {
      expect(await first(text)).toMatchObject({
        data: Float64Array.of(1.5, 2.5, 3.5, 4.5),
        axes: [{ size: 4, offset: 100, scale: 0.5, unit: 'eV' }],
        binned: true,
        acquisition: { kind: 'EELS', beamEnergy: 120, convergenceAngle: 1.5, collectionAngle: 3.4 },
      });
    },
  );

  it('tells a decimal comma from a separator by the number of points', async () => {
    expect([...(await first(emsa('Y', '1,5\n2,5', 2))).data]).toEqual([1.5, 2.5]);
    expect([...(await first(emsa('Y', '1,5\n2,5', 4))).data]).toEqual([1, 5, 2, 5]);
  });

  it('keeps uneven x values', async () => {
    expect((await first(emsa('XY', '1, 0\n2, 0\n4, 0', 3))).axes[0].values).toEqual([1, 2, 4]);
  });

  it('refuses lost points, cuts and damage', async () => {
    await expect(read(emsa('Y', '1, 2, 3'))).rejects.toThrow('gives 4 points');
    await expectCutsRefused(readEmsa, Buffer.from(spectrum));
    await expectDamageHandled(readEmsa, Buffer.from(spectrum));
  });
});

describe('text tables', () => {
  it('makes a channel of each y column, and keeps x in the order given', async () => {
    const { channels } = await read('E [keV],"a, b",c\n3,1,2,\n1,,4,\n2,5,6,\n');
    expect(channels.map(({ name }) => name)).toEqual(['a, b', 'c']);
    expect([...channels[0].data]).toEqual([1, NaN, 5]);
    expect(channels[1].axes[0]).toMatchObject({ unit: 'keV', values: [3, 1, 2] });
  });

  it.each([
    'Energy,Counts\neV,\n1,5\n2,6\n',
    'ENERGY (EV),Counts\n１,5\n2,6\n',
    'Sample,Energy (eV),Counts\nA 1.5,1,5\nB,2,6\n',
    'Energy (eV),Counts\n-,-\n1,5\n2,6\n',
    ',Energy / eV,Counts\n0,1,5\n1,2,6\n',
  ])('finds x, its unit and y in %j', async (text) => {
    expect(await first(text)).toMatchObject({
      data: Float64Array.of(5, 6),
      axes: [{ size: 2, offset: 1, scale: 1, unit: 'eV' }],
    });
  });

  it('keeps a UTF-8 calibration beside a stray Latin-1 byte', async () => {
    const text = Buffer.concat([Buffer.from('Caf\xe9\n', 'latin1'), Buffer.from(matrix)]);
    expect((await first(text)).axes[0].scale).toBe(2e-6);
  });

  it('calibrates a matrix from a header in any language', async () => {
    const { data, axes, unit, signal } = await first(matrix);
    expect([signal, unit, data[5]]).toEqual(['image', 'm', NaN]);
    expect(data[0]).toBeCloseTo(1.5e-9, 20);
    expect(axes.map(({ scale }) => scale)).toEqual([2e-6, 1e-6]);
  });

  it('reads thousands separators only where the file proves them', async () => {
    expect([...(await first('1\t1,234.5\n2\t2,000\n')).data]).toEqual([1234.5, 2000]);
    expect([...(await first('1;1.234,5\n2;2.000\n')).data]).toEqual([1234.5, 2000]);
    await expect(read('1\t1,234\n2\t2,000\n')).rejects.toThrow('thousands separator');
  });

  it('names the line that is wrong', async () => {
    await expect(read('1 2 3\n4 5 6\n7 8')).rejects.toThrow('line 3 has 2 values');
    await expect(read('1 2\n3 4\n5 x\n7 8')).rejects.toThrow('line 3: "x"');
    await expect(read('# iLength: 3\n# jLength: 3\n1 2 3\n4 5 6\n')).rejects.toThrow('cut short');
  });

  it.each([columns, matrix])('survives damage', (text) =>
    expectDamageHandled(readTable, Buffer.from(text)),
  );
});
