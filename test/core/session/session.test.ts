import fc from 'fast-check';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ARRAY_TYPES, bytesOf } from '../../../core/data/array-types.ts';
import type { Dataset } from '../../../core/data/dataset.ts';
import { InputError } from '../../../core/data/errors.ts';
import { openFile, writeTiff } from '../../../core/formats/index.ts';
import { calibrateSession } from '../../../core/jobs/calibration/calibrate.ts';
import {
  isSessionFile,
  loadSession,
  MissingSourceError,
  saveSession,
} from '../../../core/jobs/sessions/session-files.ts';
import { packArray, unpackArray } from '../../../core/session/packed-array.ts';
import { useScratch } from '../../support/scratch.ts';
import { example } from './example.ts';

const scratch = useScratch();
const fixture = readFileSync(new URL('version-1.ledge', import.meta.url), 'utf8');

function load(content: string | Uint8Array) {
  writeFileSync(scratch('edited.ledge'), content);
  return loadSession(scratch('edited.ledge'));
}

it('opens version 1', async () => expect(await load(fixture)).toEqual(example));

it('gives back all that was saved, with NaN and the infinities', async () => {
  const session = { ...example, source: { ...example.source, path: scratch('data', 'a.tif') } };
  await saveSession(scratch('a.ledge'), session);
  expect(await loadSession(scratch('a.ledge'))).toEqual(session);
  expect(JSON.parse(readFileSync(scratch('a.ledge'), 'utf8')).source.path).toBe('data/a.tif');
});

it("keeps a spectrum's uneven axis, binning and microscope settings", async () => {
  const dataset: Dataset = {
    name: 'EELS',
    data: Uint16Array.of(1, 2, 3),
    axes: [{ size: 3, offset: 1, scale: 1.5, unit: 'eV', values: [1, 2, 4] }],
    signal: 'spectrum',
    unit: '',
    binned: true,
    acquisition: {
      kind: 'EELS',
      beamEnergy: 200,
      convergenceAngle: 9,
      collectionAngle: 20,
      resolution: 130,
      elements: ['Fe'],
      lines: ['Fe_Ka'],
    },
    metadata: {},
  };
  await saveSession(scratch('spectrum.ledge'), { source: example.source, dataset, view: {} });
  expect((await loadSession(scratch('spectrum.ledge'))).dataset).toEqual(dataset);
});

it('packs arrays of every type and length', () => {
  const types = fc.constantFrom(...Object.values(ARRAY_TYPES));
  fc.assert(
    fc.property(types, fc.nat(20000), (Values, length) => {
      const values = new Values(length + 2).map((_, n) => 1e9 * Math.sin(n)).subarray(1);
      const back = unpackArray(packArray(values), values.length, 'them');
      expect(back).toBeInstanceOf(Values);
      expect(Buffer.compare(bytesOf(back), bytesOf(values))).toBe(0);
    }),
    { seed: 1, numRuns: 30 },
  );
});

it.each([
  ['a byte-order mark', Buffer.from(`\ufeff${fixture}`)],
  ['Windows line ends', Buffer.from(fixture.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${fixture}`, 'utf16le').swap16()],
])('opens a session saved again with %s', async (_, bytes) => {
  expect(await load(bytes)).toEqual(example);
  expect(await isSessionFile(scratch('edited.ledge'))).toBe(true);
});

it('takes neither a TIFF nor a missing file for a session', async () => {
  expect(await isSessionFile('assets/samples/simulated-terraces.tif')).toBe(false);
  expect(await isSessionFile(scratch('none.ledge'))).toBe(false);
});

describe('damage', () => {
  it.each([
    ['"version": 1', '"version": 7', /version 7, from a newer Ledge/],
    ['ledge-session', 'other', /not a Ledge session/],
    [/"view"[^]*/, '', /cut short/],
    ['"size": 3', '"size": 4', /values of the data/],
    ['"size": 3', '"size": 2', /values of the data/],
    ['"size": 3', '"size": 1000000000', /values of the data/],
    ['"width": 3', '"width": 4', /first guess is not the size/],
    ['"segmentation"', '"other"', /terrace map is missing/],
    ['"frame": 0', '"frame": 1', /no frame 1/],
    ['"stop": "cancelled"', '"stop": 3', /damaged: terraces.result.report.stop/],
    ['"lineOffsets": [', '"lineOffsets": [0,', /line offsets/],
    ['"coefficients": [', '"coefficients": [0,', /do not match the degree/],
  ])('is named when %s becomes %s', (from, to, cause) =>
    expect(load(fixture.replace(from, to))).rejects.toThrow(cause),
  );

  it('never changes the data unnoticed', () => {
    const packed = packArray(example.dataset.data);
    for (let at = 4; at < packed.deflated.length - 12; at++) {
      const other = packed.deflated[at] === 'q' ? 'V' : 'q';
      const deflated = packed.deflated.slice(0, at) + other + packed.deflated.slice(at + 1);
      expect(() => unpackArray({ ...packed, deflated }, 6, 'the data')).toThrow(/damaged/);
    }
  });

  it('only ever gives an InputError', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(fixture.length),
        fc.constantFrom(...'09-e",[}x '),
        async (at, char) => {
          const text = fixture.slice(0, at) + char + fixture.slice(at + 1);
          await load(text).catch((error) => expect(error).toBeInstanceOf(InputError));
        },
      ),
      { seed: 1, numRuns: 300 },
    ));
});

it('leaves the old file alone when a session cannot be saved', async () => {
  writeFileSync(scratch('old.ledge'), fixture);
  const bad = { ...example, terraces: { settings: { degree: NaN }, regions: [] } };
  await expect(saveSession(scratch('old.ledge'), bad)).rejects.toThrow(/cannot be saved.*degree/);
  expect(readFileSync(scratch('old.ledge'), 'utf8')).toBe(fixture);
  await expect(saveSession(scratch('no', 'a.ledge'), example)).rejects.toThrow(/cannot write/);
});

it('refers to data above 64 MB, asks when they move, and keeps them once they are gone', async () => {
  const [path, moved, saved] = ['big.tif', 'moved.tif', 'big.ledge'].map((name) => scratch(name));
  const data = new Float32Array(4100 * 4100).fill(7, -1);
  writeFileSync(path, writeTiff({ width: 4100, height: 4100, data }));
  const [dataset] = (await openFile(path)).channels;
  const session = { source: { ...example.source, path }, dataset, view: {} };
  const last = async (sourcePath?: string) =>
    (await loadSession(saved, { sourcePath })).dataset.data.at(-1);

  await saveSession(saved, session);
  expect(readFileSync(saved, 'utf8')).toContain('sha256');
  expect(await last()).toBe(7);

  const calibrated = scratch('calibrated.ledge');
  await saveSession(calibrated, calibrateSession(calibrateSession(session, 1e-9), 1.1));
  expect(readFileSync(calibrated, 'utf8')).toContain('sha256');
  const back = await loadSession(calibrated);
  expect([back.zFactor, back.dataset.unit]).toEqual([1e-9 * 1.1, 'm']);
  expect(back.dataset.data.at(-1)! / 7.7e-9).toBeCloseTo(1, 12);

  renameSync(path, moved);
  await expect(last()).rejects.toThrow(MissingSourceError);
  await expect(last(saved)).rejects.toThrow(/is not the/);
  expect(await last(moved)).toBe(7);

  await saveSession(saved, session);
  expect(await last()).toBe(7);
});

it('refers to a large Ripple map, and notices when its data alone have changed', async () => {
  const [path, raw, saved] = ['map.rpl', 'map.raw', 'map.ledge'].map((name) => scratch(name));
  const header = {
    width: 128,
    height: 129,
    depth: 4096,
    offset: 0,
    'data-length': 1,
    'data-type': 'unsigned',
    'byte-order': 'dont-care',
    'record-by': 'vector',
  };
  writeFileSync(
    path,
    [['key', 'value'], ...Object.entries(header)].map((row) => `${row.join('\t')}\n`).join(''),
  );
  const counts = new Uint8Array(128 * 129 * 4096).fill(7, -1);
  writeFileSync(raw, counts);
  const [dataset] = (await openFile(path)).channels;
  await saveSession(saved, { source: { ...example.source, path }, dataset, view: {} });
  expect(readFileSync(saved, 'utf8')).toContain('sha256');
  expect((await loadSession(saved, { sourcePath: raw })).dataset.data.at(-1)).toBe(7);
  writeFileSync(raw, counts.fill(8, -1));
  await expect(loadSession(saved)).rejects.toThrow(MissingSourceError);
});
