import { expect, it } from 'vitest';
import { heightMap } from '../../../core/data/height-map.ts';
import { KNOWN_STEPS, zCalibration } from '../../../core/data/z-calibration.ts';
import { calibrateSession } from '../../../core/jobs/calibration/calibrate.ts';
import { parseKnownStep } from '../../../core/jobs/calibration/known-step.ts';
import { openAny } from '../../../core/jobs/sessions/open-any.ts';
import type { Session } from '../../../core/session/session.ts';
import { level } from '../../../core/terraces/level.ts';
import type { LevelSettings } from '../../../core/terraces/types.ts';
import { example } from '../session/example.ts';
import { exampleWithFaults } from '../session/example-with-faults.ts';

it('gives the factor with the relative error of the step', () => {
  const { factor, std, warnings } = zCalibration({ value: 2e-10, std: 2e-12 }, 2.5e-10, 'm');
  expect([factor, std, warnings]).toEqual([expect.closeTo(1.25, 9), expect.closeTo(0.0125, 9), []]);
  expect(() => zCalibration({ value: 0, std: 1 }, 2e-10, 'm')).toThrow(/above 0/);
});

it('doubts a factor far from 1, unless the file has no unit', () => {
  const warnings = (value: number, unit: string) =>
    zCalibration({ value, std: 0 }, 2e-10, unit).warnings.join();
  expect(warnings(4.2e-10, 'm')).toMatch(/double steps/);
  expect(warnings(2e-7, 'm')).toMatch(/1000 times/);
  expect(warnings(0.2, '')).toBe('');
});

it('reads every surface, and lengths', () => {
  for (const { surface, step } of KNOWN_STEPS)
    expect(parseKnownStep(surface)).toEqual({ surface, knownStep: step });
  expect(
    ['sapphire', 'SI 111', '2A', '2e-10'].map((text) => parseKnownStep(text).knownStep),
  ).toEqual([216.5e-12, 313.56e-12, 2e-10, 2e-10]);
});

it('scales the settings that are lengths, and leaves the old session alone', () => {
  const before = structuredClone(example);
  const { terraces, zFactor } = calibrateSession(example, 2);
  expect(zFactor).toBe(2.1);
  expect(terraces!.settings).toEqual({
    ...example.terraces!.settings,
    threshold: 1e-10,
    prior: { unitStep: 4e-10, kappa: [0.1, 0], phase: 0 },
    initial: { loc: [4e-10, 0] },
  });
  expect(terraces!.result!.parameters.prior!.unitStep).toBe(4e-10);
  expect(example).toEqual(before);
});

it('scales the faults, the rises and the second readings, but no place or frequency', () => {
  const before = structuredClone(exampleWithFaults);
  const { settings, result } = calibrateSession(exampleWithFaults, 2).terraces!;
  const dislocations = [{ x: 1.5, y: 0.5, rise: -4e-10 }];
  expect(settings).toEqual({ ...before.terraces!.settings, stepNear: 4e-10 });
  expect(result!.parameters).toMatchObject({
    dislocations,
    background: {
      lineSlopes: [2e-12, -4e-12],
      hum: [{ perPoint: 0.7, perLine: 0.2, cos: 6e-12, sin: -2e-12 }],
      waviness: { along: 1, across: 1, coefficients: Array(16).fill(2e-12) },
      scars: [{ line: 1, from: 1, to: 3, offset: 1e-10 }],
    },
  });
  expect(result!.report).toMatchObject({
    dislocations,
    localStep: { value: 4.2e-10, std: 8e-12 },
    rises: [{ lower: 1, upper: 2, value: 4e-10, std: 2e-12 }],
    otherLevels: [{ value: 1.6e-10, std: NaN, fraction: 0.125 }],
    background: { hum: true, waviness: true, scars: 1 },
    diagnostics: [
      {
        places: [{ x: 1, y: 0, width: 2, height: 2 }],
        alternative: { settings: { stepNear: 2e-10, lineJumps: 'steps' } },
      },
      before.terraces!.result!.report.diagnostics[1],
    ],
  });
  expect(exampleWithFaults).toEqual(before);
});

it('gives the result that fitting the scaled data gives', async () => {
  const { session } = await openAny('assets/samples/simulated-terraces.tif', {});
  const settings: LevelSettings = {
    degree: 2,
    rows: 'offset',
    decay: [{ kind: 'log', tau: 2000 }],
  };
  const fit = ({ dataset }: Session) => level({ image: heightMap(dataset), settings });
  // A power of two scales without rounding.
  const scaled = calibrateSession(
    { ...session, terraces: { settings, regions: [], result: fit(session) } },
    4,
  );
  const { parameters, report } = fit(scaled);
  expect(scaled.terraces!.result!.parameters).toEqual(parameters);
  expect(scaled.terraces!.result!.report).toEqual({
    ...report,
    logLikelihood: expect.closeTo(report.logLikelihood, 4),
    seconds: expect.any(Number),
  });
});
