import { readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { FIT_CODES, type Diagnosed } from '../../core/fitting/diagnostics.ts';
import { EdsModel, EelsModel, fitModel, Model, signalOf } from '../../core/fitting/index.ts';
import { simulateEds } from './known-eds.ts';
import { simulateEels } from './known-eels.ts';
import { driftingData, driftingModel, PEAK_ON_FLOOR } from './known-maps.ts';

const signal = signalOf(driftingData([1]));
const printed = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
afterEach(() => void printed.mockClear());

/** The options that a report calls unknown, each with the known one that it offers. */
const unknownIn = ({ diagnostics }: Diagnosed) =>
  Object.fromEntries(
    diagnostics
      .filter(({ code }) => code === 'unknown-option')
      .map(({ option, message }) => [option, [...message.matchAll(/"(.+?)"/g)][1][1]]),
  );
const unusedIn = ({ diagnostics }: Diagnosed) =>
  diagnostics.filter(({ code }) => code === 'unused-option').map(({ option }) => option);

it.each([
  ['loss_function', 'loss'],
  ['fd_scheme', 'gradient'],
  ['grad', 'gradient'],
  ['maxfev', 'maxIterations'],
  ['ftol', 'tolerance'],
  ['fitter', 'optimizer'],
  ['optimiser', 'optimizer'],
  ['huber_delta', 'huberDelta'],
])('a fit names %s, and offers %s', (key, nearest) => {
  const { report } = fitModel(PEAK_ON_FLOOR, signal, { [key]: 1 });
  expect(unknownIn(report)).toEqual({ [key]: nearest });
  expect(report.warnings).toEqual([report.diagnostics[0].message]);
});

it('looks into the model, the control and the options of one component', () => {
  const spec = { components: [{ type: 'Offset', name: 'f', parameters: { offset: { bmin: 0 } } }] };
  expect(unknownIn(new Model(signal, spec).fit({}, { onprogress: () => 0 }))).toEqual({
    'f.offset.bmin': 'f.offset.min',
    onprogress: 'onProgress',
  });
  const report = new Model(signal, PEAK_ON_FLOOR).fitComponent('a', { signal_range: [20, 40] });
  expect(unknownIn(report)).toEqual({ signal_range: 'range' });
  expect(report.warnings).toHaveLength(1);
});

it('warns of known options that have no effect', async () => {
  const fit = { seed: 3, noise: 'uniform', loss: 'poisson' } as const;
  expect(unusedIn(fitModel(PEAK_ON_FLOOR, signal, fit).report)).toEqual(['noise', 'seed']);
  const report = await driftingModel([2, 2]).multifit({ fit }, { backupEvery: 5 });
  expect(unusedIn(report)).toEqual(['backupEvery', 'fit.noise', 'fit.seed']);
});

it('tells multifit where the fit options go', async () => {
  const options = { loss: 'poisson', iterpath: 'flyback', fit: { maxfev: 9 } };
  expect(unknownIn(await driftingModel([2, 2]).multifit(options))).toEqual({
    loss: 'fit.loss',
    iterpath: 'path',
    'fit.maxfev': 'fit.maxIterations',
  });
});

it("looks into SAMFire's nested settings", async () => {
  const strategies = [
    { kind: 'local', radii: 2 },
    { kind: 'global', radius: 2 },
  ];
  const settings = { strategies, goodness: { tolerence: 1 }, loss_function: 'ls' };
  const report = await driftingModel([2, 2]).createSamfire(settings).start();
  expect(unknownIn(report)).toEqual({
    loss_function: 'fit.loss',
    'goodness.tolerence': 'goodness.tolerance',
    'strategies.0.radii': 'strategies.0.radius',
  });
  expect(unusedIn(report)).toEqual(['strategies.1.radius']);
});

it('repeats an unknown EDS setting in every report', async () => {
  const model = new EdsModel(simulateEds({ Fe: 9000, Cu: 5000 }, { side: 2 }), { beam_energy: 15 });
  const setting = { beam_energy: 'beamEnergy' };
  expect(unknownIn(model.fitBackground({ windows_sigma: [4, 3] }))).toEqual({
    ...setting,
    windows_sigma: 'sigmas',
  });
  expect(unknownIn(model.calibrateLines('energy', { xray_lines: ['Fe'] }))).toEqual({
    ...setting,
    xray_lines: 'lines',
  });
  expect(unknownIn(model.results())).toEqual(setting);
  expect(printed).not.toHaveBeenCalled();
  expect(unknownIn((await model.fitMap({ loss: 'poisson' })).report)).toEqual({ loss: 'fit.loss' });
  expect(printed).toHaveBeenCalledOnce();
});

it('checks the settings of EELS and of its smart fit', () => {
  const model = new EelsModel(simulateEels({ C: 6 }).core, { collection_angle: 5 });
  const setting = { collection_angle: 'collection' };
  expect(unknownIn(model.smartFit({ start_energy: 230 }))).toEqual({
    ...setting,
    start_energy: 'start',
  });
  expect(unknownIn(model.quantify())).toEqual(setting);
});

it('prints the warning of a method that returns no report', () => {
  new Model(signal, PEAK_ON_FLOOR).set('a.A', { bmax: 5 }).table({ only_free: true });
  expect(printed.mock.calls.flat()).toEqual([
    expect.stringMatching(/"bmax".*"max"/),
    expect.stringMatching(/"only_free".*"onlyFree"/),
  ]);
});

it('documents every code', () => {
  const manual = ['fitting', 'maps', 'eds', 'eels']
    .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8'))
    .join();
  expect(FIT_CODES.filter((code) => !manual.includes(`| \`${code}\``))).toEqual([]);
});
