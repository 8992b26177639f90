import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Dataset } from '../../../core/data/dataset.ts';
import { writeNpy } from '../../../core/formats/numpy/write.ts';
import { readOwnBytes } from '../../../core/formats/read.ts';
import { withSignal } from '../../../core/formats/signal.ts';

async function read(text: string | Uint8Array, signal?: Dataset['signal'], name = 'file') {
  const file = await readOwnBytes(new Uint8Array(Buffer.from(text)), name, { signal });
  const [first] = file.channels;
  const doubt = file.diagnostics.find(({ code }) => code === 'assumed-signal')?.severity;
  return { ...first, file, doubt, shape: first.axes.map(({ size }) => size) };
}
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const rough = (x: number, y: number) =>
  Math.round(1e3 * Math.sin(1 + 12.9 * x * x + 78.2 * y * y)) / 1e4;
const rowsOf = (height: number, width: number, value = rough) =>
  range(height).map((y) => range(width).map((x) => value(x, y)));
const csv = (rows: unknown[][], delimiter = ',') =>
  rows.map((row) => row.join(delimiter)).join('\n');
const array = (
  shape: number[],
  data = range(shape.reduce((a, b) => a * b)).map((n) => rough(n, 0)),
) => writeNpy({ data: Float64Array.from(data), axes: shape.map((size) => ({ size })) } as Dataset);

describe('sweeps', () => {
  const upAndBack = range(41).map((i) => 2 - Math.abs(i - 20) / 8);
  const frequencies = range(30).map((i) => 10 * 1.3 ** i);
  it.each([
    [upAndBack, 3],
    [upAndBack, 12],
    [frequencies, 20],
    [[...frequencies, ...frequencies], 100],
  ])('are spectra, with or without names (%#)', async (x, count) => {
    const rows = rowsOf(x.length, count).map((row, i) => [x[i], ...row]);
    for (const head of [[], [['Bias (V)', ...range(count).map((i) => `I${i}`)]]]) {
      const { signal, axes, file } = await read(csv([...head, ...rows]));
      expect([signal, axes[0].values, file.channels.length]).toEqual(['spectrum', x, count]);
    }
  });

  it('leave a steep picture alone, unless the user says', async () => {
    const text = csv(rowsOf(20, 20, (x, y) => x + y + rough(x, y)));
    expect(await read(text)).toMatchObject({ shape: [20, 20], doubt: 'info' });
    expect(await read(text, 'spectrum')).toMatchObject({ shape: [20], doubt: undefined });
  });
});

describe('XYZ text', () => {
  const points = rowsOf(5, 6).flatMap((row, y) =>
    row.map((z, x) => [(x / 3).toFixed(3), 7 + 2 * y, z]),
  );
  it('gives the same picture in any order, with NaN for lost points', () =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(points, { minLength: 26 }), async (some) => {
        const expected = points.map((point) => (some.includes(point) ? point[2] : NaN));
        expect([...(await read(csv(some, ' '))).data]).toEqual(expected);
      }),
      { seed: 15, numRuns: 25 },
    ));

  it.each(['X (nm),Y (nm),Z (nm)', 'x_nm,y_nm,z_nm', '# Lateral units: nm\n# Value units: nm'])(
    'is calibrated by %j',
    async (head) => {
      const { axes, unit, data } = await read(`${head}\n${csv(points)}`);
      expect([unit, axes[0].scale]).toEqual(['m', 2e-9]);
      expect(axes[1].scale * 1e9).toBeCloseTo(1 / 3, 3);
      expect(data[0] * 1e9).toBeCloseTo(rough(0, 0), 9);
    },
  );

  it('finds x and y by name in any column', async () => {
    const { data } = await read(
      csv([['', 'z', 'y', 'x'], ...points.map(([x, y, z], n) => [n, z, y, x])]),
    );
    expect([...data]).toEqual(points.map(([, , z]) => z));
  });

  it.each(['', 'x,y,z\n'])('is refused when scattered', (head) =>
    expect(read(head + csv(rowsOf(50, 3)))).rejects.toThrow('scattered XYZ'),
  );
});

describe('a matrix', () => {
  const rows = rowsOf(10, 12);
  const numbered = rows.map((row, y) => [y, ...row]);
  it.each([
    csv([['', ...range(12)], ...numbered]),
    csv([['', ...range(12)], ...numbered], ' '),
    csv([[0, ...range(12)], ...numbered]),
    csv([['', ...range(12).map((x) => `V${x}`)], ...numbered]),
    csv([range(12), ...rows]),
    csv(numbered),
    csv([['Title', ...range(12).map(() => '')], ['', ...range(12)], ...numbered]),
  ])('gives up its index (%#)', async (text) => {
    expect(await read(text)).toMatchObject({
      shape: [10, 12],
      data: Float64Array.from(rows.flat()),
    });
  });

  it('is calibrated by positions with a unit', async () => {
    const { axes } = await read(csv([['y\\x (nm)', ...range(12).map((x) => 2 * x)], ...numbered]));
    expect(axes.map(({ scale }) => scale)).toEqual([1e-9, 2e-9]);
  });

  it.each(['#VALUE!', '#DIV/0!', '#N/A', '#NV', '#¡VALOR!', '#ЗНАЧ!', '#NAME?', 'Err:502', '####'])(
    'keeps a row that starts with %s',
    async (error) => {
      const text = `#NOTE!\n${csv(rows.map((row, y) => (y % 5 ? row : [error, ...row.slice(1)])))}`;
      const expected = rows.flat().map((value, n) => (n % 60 ? value : NaN));
      expect([...(await read(text)).data]).toEqual(expected);
    },
  );
});

it('leaves out a row without x, and says so', async () => {
  const { name, data, file } = await read('E,Counts\n#DIV/0!,4\n1,5\n2,6\n');
  expect([name, [...data], file.diagnostics[0].code]).toEqual(['Counts', [5, 6], 'row-without-x']);
});

it('decodes the Western code page', async () => {
  expect((await read(Buffer.from('E,a \x96 \x80\n1,2\n2,3\n', 'latin1'))).name).toBe('a – €');
});

describe('arrays', () => {
  it('are doubted only if shaped like spectra', async () => {
    expect((await read(array([20, 30]))).doubt).toBe('info');
    expect((await read(array([4, 4, 50]))).doubt).toBe('warning');
    expect(await read(array([4, 4, 50]), 'spectrum')).toMatchObject({
      signal: 'spectrum',
      shape: [4, 4, 50],
    });
    const curve = array(
      [20, 2],
      range(20).flatMap((x) => [5 + x, rough(x, 1)]),
    );
    expect((await read(curve)).axes).toMatchObject([{ size: 20, offset: 5, scale: 1 }]);
  });

  it('change kind only where the file does not state it', async () => {
    const { file } = await read(array([2, 1, 3], range(6)), 'image');
    const [stack] = withSignal({ ...file, format: 'TIFF' }, 'spectrum').channels;
    expect([...stack.data]).toEqual([0, 3, 1, 4, 2, 5]);
    expect(() => withSignal({ ...file, format: 'WSxM' }, 'spectrum')).toThrow('no spectrum');
    const both = { ...file, channels: [...file.channels, stack] };
    expect(withSignal(both, 'spectrum').defaultChannel).toBe(1);
  });
});

it.each([
  ['PK\x03\x04\0', 'a.xlsx', /Excel.*CSV/],
  ['%PDF-1.4\n1 2\n3 4\n', 'a', /PDF/],
  ['\0\0\0', 'a.l6s', /Horiba.*text/],
  ['\0\0\0', 'a', /^.{0,60}not known.{0,120}$/],
])('names what it does not read (%#)', (text, name, cause) =>
  expect(read(text, undefined, name)).rejects.toThrow(cause),
);

it('reads EMSA settings in their units, and keeps user keywords', async () => {
  const emsa = (more: string) =>
    read(
      `#FORMAT : EMSA\n#TITLE : a\n#DATATYPE : Y\n#ELEVANGLE-dg: 35.\n${more}\n#SPECTRUM :\n1\n#ENDOFDATA :\n`,
    );
  const { acquisition, metadata } = await emsa(
    '#LIVETIME -ms: 500\n#PROBECUR : 250 pA\n##TITLE : b\n##WORKING : 17 mm',
  );
  expect(acquisition).toEqual({ liveTime: 0.5, probeCurrent: 0.25, takeOffAngle: 35 });
  expect(metadata).toMatchObject({ TITLE: 'a', '##TITLE': 'b', WORKING: '17 mm' });
  for (const [azimuth, angle] of [
    [0, 45],
    [180, 25],
  ]) {
    const tilted = await emsa(`#XTILTSTGE : 10\n#AZIMANGLE : ${azimuth}`);
    expect(tilted.acquisition?.takeOffAngle).toBeCloseTo(angle, 9);
  }
});
