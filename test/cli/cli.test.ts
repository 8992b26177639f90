import fc from 'fast-check';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it, vi } from 'vitest';
import { openFile, pixelSize, writeTiff } from '../../core/formats/index.ts';
import { loadSession } from '../../core/jobs/session-files.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';

const scratch = useScratch();
const cli = useCli(scratch());
const ledge = (line: string) => cli(...line.split(' '));

// Three terraces, 200 pm apart, on a tilt.
const [width, height, STEP] = [60, 40, 2e-10];
const terrace = (n: number) => Math.floor((n % width) / 20);
const noise = fc.sample(fc.noBias(fc.integer({ min: -500, max: 500 })), {
  seed: 1,
  numRuns: 3 * width * height,
});
const heightAt = (n: number) =>
  STEP * terrace(n) +
  4e-12 * (n % width) +
  1e-14 * (noise[3 * n] + noise[3 * n + 1] + noise[3 * n + 2]);

function put(name: string, value: (n: number) => number, unit = '', rows = height) {
  const data = new Float32Array(width * rows).map((_, n) => value(n));
  const options = { unit, pixelSize: [1e-9, 2e-9] as [number, number], scan: 'rtx' as const };
  writeFileSync(scratch(name), writeTiff({ width, height: rows, data }, options));
}
put('scan.tif', heightAt, 'm');
put('=nm.tif', (n) => 1e9 * heightAt(n));
put('labels.tif', (n) => 3 - terrace(n));
put('top.tif', (n) => Number(n < width * 30));
put('small.tif', () => 1, '', 5);
put('nan.tif', () => NaN);
writeFileSync(scratch('text.tif'), 'not a picture');
writeFileSync(scratch('cut.tif'), readFileSync(scratch('scan.tif')).subarray(0, 5000));
writeFileSync(scratch('cut.ledge'), '{"format": "ledge-session", "vers');

const MODEL = '--labels labels.tif --degree 1 --dist normal --decay none --rows none';
const csv = (path: string) =>
  Papa.parse<Record<string, string>>(readFileSync(scratch(path), 'utf8').trim(), { header: true })
    .data;

describe('ledge info', () => {
  it('prints JSON, with NaN as null', async () => {
    expect(json(await ledge('info nan.tif --json'))).toEqual({
      format: 'TIFF',
      channels: ['Image'],
      warnings: [],
      selected: {
        name: 'Image',
        shape: [height, width],
        unit: '',
        pixelSize: [1e-9, 2e-9],
        scan: 'rtx',
        min: null,
        max: null,
        mean: null,
        corners: [null, null, null, null],
        missing: width * height,
      },
    });
  });

  it('lists the channels for a reader', async () => {
    expect((await ledge('info scan.tif')).stdout).toMatch(/Channel 0 +Image[^]*1 nm × 2 nm/);
  });
});

describe('ledge level', () => {
  it('measures the step, writes its results, and refits the session', async () => {
    const prior = '--unit-step 195pm --kappa 0.1 --roi top.tif';
    const report = json(await ledge(`level scan.tif ${MODEL} ${prior} --out one --json`));
    expect(report).toMatchObject({ unit: 'm', stop: 'converged', pixels: width * 30 });
    expect(report.unitStep.value / STEP).toBeCloseTo(1, 1.7);
    expect(csv('one/terraces.csv').map((row) => Number(row.height))).toEqual(
      report.terraces.map((row: { height: number }) => row.height),
    );
    const [levelled, background, labels] = await Promise.all(
      ['levelled', 'background', 'labels'].map(
        async (name) => (await openFile(scratch('one', `${name}.tif`))).channels[0],
      ),
    );
    expect([levelled.unit, levelled.scan, pixelSize(levelled)]).toEqual(['m', 'rtx', [1e-9, 2e-9]]);
    expect((levelled.data[50] + background.data[50]) / heightAt(50)).toBeCloseTo(1, 5);
    expect([5, 25, 45].map((n) => labels.data[n])).toEqual([1, 2, 3]);

    const again = json(await ledge('level one/session.ledge --json'));
    expect(again.logLikelihood).toBeCloseTo(report.logLikelihood, 1);
    expect(again).toMatchObject({ pixels: report.pixels, distribution: 'normal' });
    expect(json(await ledge('level one/session.ledge --degree 2 --json')).background.degree).toBe(
      2,
    );
  });

  it('hands every flag to the solver', async () => {
    const guess = '--terraces 3 --threshold 60pm --seed 5,5 --seed 25,5 --seed 45,5 --min-size 9';
    const model = '--dist t --degree 1 --decay exp:500:1pm --decay log:90 --scan XBL --rows none';
    const solver = '--method l-bfgs-b --max-iter 2 --tol 1e-12 --frame 0 --channel image';
    const report = json(
      await ledge(`level scan.tif ${guess} ${model} ${solver} --out flags --json`),
    );
    expect(report.terraces).toHaveLength(3);
    expect((await loadSession(scratch('flags/session.ledge'))).terraces!.settings).toEqual({
      terraces: 3,
      threshold: 6e-11,
      seeds: [5, 25, 45].map((x) => ({ x, y: 5 })),
      minSize: 9,
      distribution: 't',
      degree: 1,
      decay: [
        { kind: 'exp', tau: 500, coef: 1e-12 },
        { kind: 'log', tau: 90 },
      ],
      scan: 'lbx',
      rows: 'none',
      method: 'l-bfgs-b',
      maxIterations: 2,
      tolerance: 1e-12,
    });
  });

  it('prints a readable report', async () => {
    const { stdout } = await ledge(`level scan.tif ${MODEL}`);
    expect(stdout).toMatch(/^scan.tif: 3 terraces[^]*Unit step +(199|20\d)[\d.]* ± [\d.]+ pm/);
  });

  it('levels several files, past one that fails', async () => {
    const run = await ledge(
      `level scan.tif text.tif =nm.tif ${MODEL} --workers 2 --out many --json`,
    );
    expect(run.status).toBe(1);
    expect(run.stderr).toMatch(/^ledge: text.tif: this is not a TIFF[^\n]*\n$/);
    const [metres, failed, nanometres] = JSON.parse(run.stdout).files;
    expect(failed).toEqual({ file: 'text.tif', error: expect.stringContaining('not a TIFF') });
    expect(1e9 * metres.terraces[2].height).toBeCloseTo(nanometres.terraces[2].height, 5);
    expect(csv('many/summary.csv').map((row) => [row.file, row.terraces])).toEqual([
      ['scan.tif', '3'],
      ['text.tif', ''],
      ["'=nm.tif", '3'],
    ]);
    expect(existsSync(scratch('many/=nm/levelled.tif'))).toBe(true);
  });

  it.skipIf(process.platform === 'win32')('keeps finished files on Ctrl-C', async () => {
    const run = ledge(`level ${'scan.tif '.repeat(500)}${MODEL} --workers 1 --out stopped --json`);
    const first = () => expect(existsSync(scratch('stopped/scan/session.ledge'))).toBe(true);
    await vi.waitFor(first, { timeout: 60_000, interval: 5 });
    run.child.kill('SIGINT');
    const { status, stdout } = await run;
    const { files } = JSON.parse(stdout);
    expect([status, files[0].stop, files[499].error]).toEqual([
      130,
      'converged',
      'the job was cancelled',
    ]);
    expect(csv('stopped/summary.csv')).toHaveLength(500);
  });
});

it.each([
  ['info none.tif', /none.tif: there is no such file/],
  ['info .', /is a folder/],
  ['info scan.tif --channel 4', /no channel "4"/],
  ['level text.tif', /text.tif: this is not a TIFF/],
  ['level cut.tif', /cut.tif: the file ends before its pixel data do/],
  ['level cut.ledge', /cut.ledge: the session is damaged/],
  ['level small.tif', /small.tif: .*(constant|same)/],
  ['level nan.tif', /nan.tif: .*(NaN|missing|no )/],
  ['level scan.tif --labels small.tif', /60 × 5/],
  ['level scan.tif --roi small.tif', /mask is 60 × 5/],
  ['level scan.tif --roi text.tif', /the mask text.tif: this is not/],
  ['level scan.tif --frame 1', /no frame 1/],
  [`level scan.tif ${MODEL} --unit-step 2e-10 --kappa 1,1`, /kappa/],
  [`level scan.tif ${MODEL} --out .`, /would overwrite labels.tif/],
  [`level scan.tif ${MODEL} --out text.tif`, /cannot make the folder/],
  ['level scan.tif --kappa 1', /both --unit-step and --kappa/],
  ['level =nm.tif --threshold 50pm', /gives no unit/],
  ['level scan.tif --labels labels.tif --terraces 2', /cannot be used with/],
  ['level scan.tif --decay none --decay log:5', /cannot be combined/],
  ['level scan.tif --decay log', /log:TAU/],
  ['level scan.tif --scan abc', /scan order/],
  ['level scan.tif --degree 1.5', /whole number/],
  ['level scan.tif --degre 1', /unknown option.*--degree/],
])('fails in one line: %s', async (line, cause) => {
  const { status, stdout, stderr } = await ledge(`${line} --json`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^ledge: [^\n]+\n$/);
  expect(stderr).toMatch(cause);
});
