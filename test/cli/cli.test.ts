import fc from 'fast-check';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it, vi } from 'vitest';
import { openFile, pixelSize, writeTiff } from '../../core/formats/index.ts';
import { loadSession } from '../../core/jobs/sessions/session-files.ts';
import type { Measured } from '../../core/terraces/types.ts';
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
      diagnostics: [],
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
    expect(readFileSync(scratch('one/terraces.csv'), 'utf8')).toMatch(
      /^label,level,height,std,deviation,scale,df,fraction,unit,rise,riseStd\n/,
    );
    expect(csv('one/terraces.csv').map((row) => [row.rise, row.riseStd])).toEqual([
      ['', ''],
      ...report.rises.map(({ value, std }: Measured) => [String(value), String(std ?? '')]),
    ]);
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
    const guess =
      '--mixture --terraces 3 --threshold 60pm --seed 5,5 --seed 25,5 --seed 45,5 --min-size 9';
    const model = '--dist t --degree 1 --decay exp:500:1pm --decay log:90 --scan XBL --rows none';
    const solver = '--method l-bfgs-b --max-iter 2 --tol 1e-12 --frame 0 --channel image';
    const report = json(
      await ledge(`level scan.tif ${guess} ${model} ${solver} --out flags --json`),
    );
    expect(report.terraces).toHaveLength(3);
    expect((await loadSession(scratch('flags/session.ledge'))).terraces!.settings).toEqual({
      approach: 'mixture',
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

  it('saves the choices about faults and readings, and drops them for the mixture', async () => {
    const flags = '--rows tilt --step-near 190pm --line-jumps tip-changes';
    const faults = '--hum keep --scars remove --waviness keep';
    json(await ledge(`level scan.tif ${flags} ${faults} --out faults --json`));
    expect((await loadSession(scratch('faults/session.ledge'))).terraces!.settings).toEqual({
      scan: 'rtx',
      rows: 'tilt',
      stepNear: 1.9e-10,
      lineJumps: 'tip-changes',
      hum: false,
      scars: true,
      waviness: false,
    });
    json(await ledge('level faults/session.ledge --mixture --out plain --json'));
    expect((await loadSession(scratch('plain/session.ledge'))).terraces!.settings).toEqual({
      scan: 'rtx',
      approach: 'mixture',
    });
  });

  it('is hands-free without flags, and refits its session to the same result', async () => {
    const report = json(await ledge('level scan.tif --out free --json'));
    expect(report.approach).toBe('hands-free');
    expect(report.unitStep.value / STEP).toBeCloseTo(1, 1.5);
    const { settings, result } = (await loadSession(scratch('free/session.ledge'))).terraces!;
    expect(settings).toEqual({ scan: 'rtx' });
    const [labels] = (await openFile(scratch('free/labels.tif'))).channels;
    expect([...labels.data]).toEqual([...result!.segmentation!.labels.data]);
    const again = json(await ledge('level free/session.ledge --json'));
    expect({ ...again, seconds: 0 }).toEqual({ ...report, seconds: 0 });
  });

  it.each(['--merge 5,5:25,5', '--drop 50,5'])('corrects the terraces with %s', async (flag) => {
    const report = json(await ledge(`level scan.tif ${flag} --edge-width 3 --json`));
    expect([report.terraces.length, report.edgeWidth]).toEqual([2, 3]);
  });

  it('surveys the step, and says what was chosen', async () => {
    const { stdout } = await ledge('level scan.tif --survey --known-step 100pm --out survey');
    expect(stdout).toMatch(/factor 0\.[45].*not applied[^]*hands-free.*edge width[^]*degree \d/);
    expect(stdout).toMatch(/Degree +Edge width \d[^]*Warning: .*double steps/);
    const row = csv('survey/survey.csv').find(({ degree }) => degree === '1')!;
    expect(Number(row.unitStep) / STEP).toBeCloseTo(1, 1.5);
  });

  it('calibrates a file that has no unit', async () => {
    const flags = '--known-step cu111 --apply-calibration --survey --out cal --json';
    const { unit, unitStep, calibration, zFactor, survey } = json(
      await ledge(`level =nm.tif ${flags}`),
    );
    expect([unit, calibration.surface, zFactor]).toEqual(['m', 'Cu(111)', calibration.factor]);
    expect(calibration.factor / 1e-9).toBeCloseTo(208.7 / 200, 1.5);
    expect(unitStep.value / 208.7e-12).toBeCloseTo(1, 12);
    expect(survey[0].unitStep.value / 208.7e-12).toBeCloseTo(1, 1.5);
    const again = json(await ledge('level cal/session.ledge --json'));
    expect(again.unitStep.value / 208.7e-12).toBeCloseTo(1, 5);
  });

  it('prints a readable report', async () => {
    const { stdout } = await ledge(`level scan.tif ${MODEL}`);
    expect(stdout).toMatch(
      /^scan.tif: 3 terraces\n +Verdict +\w+: .*\n +Unit step +(199|20\d)[\d.]* ± [\d.]+ pm/,
    );
  });

  it('levels several files, past one that fails', async () => {
    const run = await ledge(
      `level scan.tif text.tif =nm.tif ${MODEL} --workers 2 --out many --json`,
    );
    expect(run.status).toBe(1);
    expect(run.stderr).toMatch(/^ledge: text.tif: the format of this file is not known[^\n]*\n$/);
    const [metres, failed, nanometres] = JSON.parse(run.stdout).files;
    expect(failed).toEqual({ file: 'text.tif', error: expect.stringContaining('not known') });
    expect(1e9 * metres.terraces[2].height).toBeCloseTo(nanometres.terraces[2].height, 5);
    expect(csv('many/summary.csv').map((row) => [row.file, row.terraces])).toEqual([
      ['scan.tif', '3'],
      ['text.tif', ''],
      ["'=nm.tif", '3'],
    ]);
    expect(csv('many/summary.csv').map((row) => Object.entries(row).at(-2))).toEqual(
      [metres.verdict, '', nanometres.verdict].map((verdict) => ['verdict', verdict]),
    );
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
  ['level text.tif', /text.tif: the format .* Ledge reads .*TIFF/],
  ['level cut.tif', /cut.tif: the file ends before its pixel data do/],
  ['level cut.ledge', /cut.ledge: the session is damaged/],
  ['level small.tif', /small.tif: .*(constant|same)/],
  ['level nan.tif', /nan.tif: .*(NaN|missing|no )/],
  ['level scan.tif --labels small.tif', /60 × 5/],
  ['level scan.tif --roi small.tif', /mask is 60 × 5/],
  ['level scan.tif --roi text.tif', /the mask text.tif: the format/],
  ['level scan.tif --frame 1', /no frame 1/],
  [`level scan.tif ${MODEL} --unit-step 2e-10 --kappa 1,1`, /kappa/],
  [`level scan.tif ${MODEL} --out .`, /would overwrite labels.tif/],
  [`level scan.tif ${MODEL} --out text.tif`, /cannot make the folder/],
  ['level scan.tif --kappa 1', /both --unit-step and --kappa/],
  ['level =nm.tif --threshold 50pm', /gives no unit/],
  ['level scan.tif --labels labels.tif --terraces 2', /cannot be used with/],
  ['level scan.tif --decay none --decay log:5', /cannot be combined/],
  ['level scan.tif --merge 5,5', /a pixel on each terrace/],
  ['level scan.tif --drop 500,5', /from 0 to 59/],
  ['level scan.tif --mixture --edge-width 2', /not the plain mixture/],
  ['level scan.tif --labels labels.tif --survey', /not the plain mixture/],
  ['level scan.tif --apply-calibration', /needs --known-step/],
  ['level scan.tif --known-step Si', /one of Si\(111\)/],
  ['level scan.tif --known-step 0.31', /a unit/],
  ['level scan.tif --terraces 1 --known-step si111 --apply-calibration', /no unit step was found/],
  ['level scan.tif --hum off', /--hum.*remove or keep/],
  ['level scan.tif --line-jumps tips', /steps, tip-changes/],
  ['level scan.tif --step-near tall', /not a length/],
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
