import { expect, it } from 'vitest';
import { pixelSize, readBytes } from '../../../core/formats/index.ts';
import { codesOf } from './codes.ts';
import { counting, expectCorruptionHandled, expectEveryCutRefused, makeSxm } from './make-spm.ts';

const read = (...args: Parameters<typeof makeSxm>) => readBytes(makeSxm(...args), 'any.name');
const table = (...rows: string[]) => ({ DATA_INFO: ['Name\tUnit\tDirection', ...rows].join('\n') });

it('reads every channel and direction as displayed', async () => {
  const { format, channels, defaultChannel, warnings } = await read();
  expect([format, defaultChannel, warnings]).toEqual(['Nanonis SXM', 2, []]);
  expect(channels.map(({ name, unit, scan, data }) => [name, unit, scan, data.join()])).toEqual([
    ['Current (Forward)', 'A', 'ltx', '1,2,3,4,5,6'],
    ['Current (Backward)', 'A', 'rtx', '9,8,7,12,11,10'],
    ['Z (Forward)', 'm', 'ltx', '13,14,15,16,17,18'],
    ['Z (Backward)', 'm', 'rtx', '21,20,19,24,23,22'],
  ]);
  expect(pixelSize(channels[2])).toEqual([1e-9, 2e-9]);
  expect(channels[2].metadata).toMatchObject({ comment: 'Höhe in µm', SCAN_DIR: 'down' });
});

it('puts the first line of an upward scan at the bottom', async () => {
  const { channels } = await read(undefined, { SCAN_DIR: 'up' });
  expect(channels.slice(0, 2).map(({ scan, data }) => [scan, data.join()])).toEqual([
    ['lbx', '4,5,6,1,2,3'],
    ['rbx', '12,11,10,9,8,7'],
  ]);
});

it.each([
  ['UTF-8', makeSxm(undefined, {}, 'utf8')],
  ['Windows line ends', makeSxm(undefined, {}, 'latin1', '\r\n')],
  ['decimal commas', makeSxm(undefined, { SCAN_RANGE: '3,0E-9 4,0E-9' })],
  ['little-endian data', makeSxm(undefined, { SCANIT_TYPE: 'FLOAT LSBFIRST' })],
  [
    'the swapped sizes of version 1',
    makeSxm(undefined, { NANONIS_VERSION: '1', SCAN_PIXELS: '2 3' }),
  ],
  ['a key in a later value', makeSxm(undefined, { NOTE: ':SCAN_DIR:\nup' })],
])('reads the same with %s', async (_, bytes) => {
  const { data, axes, metadata } = (await read()).channels[3];
  expect((await readBytes(bytes, '')).channels[3]).toMatchObject({
    data,
    axes,
    metadata: { comment: metadata.comment },
  });
});

it('reads channels of one direction, and gives lengths in metres', async () => {
  const { channels, defaultChannel } = await read(
    counting(2),
    table('Bias\tV\tforward', 'Z\tnm\tbackward'),
  );
  expect(channels[defaultChannel]).toMatchObject({ name: 'Z (Backward)', unit: 'm' });
  expect(channels[1].data[0] / 9e-9).toBeCloseTo(1, 12);
});

it.each([0, NaN])('gives NaN where a stopped scan holds %d, and keeps real zeros', async (gap) => {
  const heights = [1, 0, 3, 4, gap, gap, gap, gap, gap];
  const counts = [0, 0, 0, 7, gap, gap, gap, gap, gap];
  const { channels } = await read([...heights, ...counts], {
    ...table('Z\tm\tforward', 'Counter\tHz\tforward'),
    SCAN_PIXELS: '3 3',
  });
  expect(channels.map(({ data }) => data.join())).toEqual([
    '1,0,3,4,NaN,NaN,NaN,NaN,NaN',
    '0,0,0,7,NaN,NaN,NaN,NaN,NaN',
  ]);
});

it('warns of missing heights and of surplus data', async () => {
  const { diagnostics } = await read(counting(3), table('Current\tA\tboth'));
  expect(codesOf(diagnostics)).toEqual(['no-height-channel', 'surplus-data']);
});

it.each([
  [{ SCAN_PIXELS: '8000 8000' }, /ends before its data/],
  [{ SCAN_PIXELS: '99999 2' }, /the limits are/],
  [{ SCAN_PIXELS: 'many' }, /no size/],
  [{ SCAN_DIR: 'left' }, /neither up nor down/],
  [{ SCANIT_TYPE: 'INT MSBFIRST' }, /not supported/],
  [{ DATA_INFO: '' }, /no table of channels/],
])('refuses %o', (changes, cause) => expect(read(undefined, changes)).rejects.toThrow(cause));

it('refuses a file that is cut short', () => expectEveryCutRefused(makeSxm()));
it('survives corruption', () => expectCorruptionHandled(makeSxm()));
