import { describe, expect, it } from 'vitest';
import { linesOf } from '../../core/fitting/eds/lines.ts';
import { EdsModel } from '../../core/fitting/index.ts';
import { codesOf } from './codes.ts';
import { simulateEds } from './known-eds.ts';

const AREAS = { Fe: 60000, Cu: 30000 };
const K_FACTORS = { Fe_Ka: 1, Cu: 1.5 };

function fitted(...args: ConstructorParameters<typeof EdsModel>) {
  const model = new EdsModel(...args);
  model.fit();
  return model;
}

function expectStandardNormal(values: Float64Array, stds: Float64Array, truth: number) {
  const scores = values.map((value, i) => (value - truth) / stds[i]);
  expect(Math.abs(scores.reduce((a, b) => a + b) / scores.length)).toBeLessThan(0.25);
  const spread = Math.sqrt(scores.reduce((sum, z) => sum + z * z, 0) / scores.length);
  expect(Math.abs(spread - 1)).toBeLessThan(0.15);
}

it('gives the same intensities in eV and keV, with the errors of counting', () => {
  const [keV, eV] = ['keV', 'eV'].map((unit) => fitted(simulateEds(AREAS, { unit })));
  const { intensity, std } = keV.intensities().Fe_Ka;
  expect(Math.abs(intensity - AREAS.Fe)).toBeLessThan(3 * std);
  expect(std).toBeGreaterThan(0.6 * Math.sqrt(AREAS.Fe));
  expect(eV.intensities().Fe_Ka.intensity).toBeCloseTo(intensity, 2);
  expect(keV.results()).toMatchObject({ unexplained: [], warnings: [] });
  const uniform = keV.fit({ noise: 'uniform' }).parameters['Fe_Ka.A'];
  expect(uniform.value).toBeCloseTo(intensity, 2);
  expect(uniform.std).toBeLessThan(std / 2);
  expect(codesOf(keV.fit({ noise: 'counts', loss: 'poisson' }))).toEqual(['unused-option']);
});

it("gives back a map's intensities and composition within their errors", async () => {
  const model = fitted(simulateEds({ Fe: 2000, Cu: 1000 }, { side: 20 }));
  const map = await model.fitMap();
  expectStandardNormal(map.parameter('Cu_Ka.A').data, map.parameter('Cu_Ka.A', 'std').data, 1000);
  const { Fe } = model.compositionMaps(map, K_FACTORS);
  expectStandardNormal(Fe.weightFraction.data, Fe.weightStd.data, 2000 / 3500);
  const atomic = 2000 / 55.85 / (2000 / 55.85 + 1500 / 63.54);
  expectStandardNormal(Fe.atomicFraction.data, Fe.atomicStd.data, atomic);
  const whole = model.composition(K_FACTORS).Fe;
  expect(Math.abs(whole.atomicFraction - atomic)).toBeLessThan(3 * whole.atomicStd);
});

it('never gives a negative intensity', () => {
  const found = [1, 2, 3, 4, 5, 6].map(
    (seed) =>
      fitted(simulateEds(AREAS, { seed }), { elements: ['Fe', 'Cu', 'Ti'] }).intensities().Ti_Ka
        .intensity,
  );
  expect(Math.min(...found)).toBe(0);
});

describe('calibration', () => {
  it.each([
    ['resolution', { resolution: 145 }, 145],
    ['offset', { shift: 40 }, 40],
    ['scale', { gain: 1.01 }, 1.01],
  ] as const)('finds the %s, in any order of lines', (kind, fault, truth) => {
    const dataset = simulateEds(AREAS, fault);
    const model = new EdsModel(dataset);
    const found = model.calibrateAxis(kind);
    expect(Math.abs(found.value - truth)).toBeLessThan(4 * found.std);
    expect(new EdsModel(dataset, { elements: ['Cu', 'Fe'] }).calibrateAxis(kind)).toEqual(found);
    expect(model.intensities().Fe_Ka.intensity / AREAS.Fe).toBeCloseTo(1, 1.5);
  });

  it('is refused when it is absurd, or a strong peak is unexplained', () => {
    const broad = new EdsModel(simulateEds(AREAS, { resolution: 500 }));
    expect(() => broad.calibrateAxis('resolution')).toThrow(/cannot be calibrated/);
    const model = fitted(simulateEds({ ...AREAS, Ti: 30000 }));
    const {
      diagnostics,
      unexplained: [peak],
    } = model.results();
    expect(diagnostics[0]).toMatchObject({ code: 'unexplained-peak', energies: [peak.energy] });
    expect(peak.candidates[0]).toBe('Ti_Ka');
    expect(() => model.calibrateAxis('resolution')).toThrow(/Ti_Ka/);
    expect(model.resolution).toBe(130);
    expect(model.addLines(['Ti']).calibrateAxis('resolution').value).toBeCloseTo(130, -0.5);
  });

  it("lists no peak at the model's own lines", () => {
    expect(fitted(simulateEds(AREAS, { shift: 30, beta: 1.8 })).results().unexplained).toEqual([]);
  });

  it('moves single lines within their bounds', () => {
    const value = (model: EdsModel, line: string, name: string) =>
      model.component(line).parameters[name];
    const shifted = new EdsModel(simulateEds(AREAS, { shift: 15 }));
    shifted.calibrateLines('energy', { lines: ['Fe'], bound: 30 });
    shifted.calibrateLines('energy', { lines: ['Cu'], bound: 5 });
    expect(value(shifted, 'Fe_Ka', 'centre')).toMatchObject({
      value: expect.closeTo(6.3889, 2.5),
      free: false,
    });
    expect(value(shifted, 'Cu_Ka', 'centre').value).toBeCloseTo(8.0428, 6);

    const wide = new EdsModel(simulateEds(AREAS, { resolution: 140 }));
    wide.calibrateLines('width');
    expect(2354.82 * value(wide, 'Fe_Ka', 'sigma').value).toBeCloseTo(144.4, -0.6);

    const heavy = new EdsModel(simulateEds(AREAS, { beta: 1.3 }));
    heavy.calibrateLines('weight');
    const { Fe_Ka, Fe_Kb } = heavy.intensities({ all: true });
    expect(Fe_Kb.intensity / Fe_Ka.intensity).toBeCloseTo(1.3 * 0.137, 2);
    expect(value(heavy, 'Fe_Kb', 'A').twin).toMatch(/^Fe_Ka\.A/);
  });
});

it('fits the background between the lines, and fixes it', () => {
  const model = new EdsModel(simulateEds(AREAS));
  model.fitBackground();
  expect(Math.abs(model.evaluate(['background']).total[50] - 11)).toBeLessThan(2);
  expect(model.fit().correlations.names).toEqual(['Fe_Ka.A', 'Cu_Ka.A']);
  expect(model.freeBackground().fit().correlations.names).toHaveLength(9);
});

it('disables, enables and removes families', () => {
  const model = new EdsModel(simulateEds(AREAS));
  const names = () => model.fit() && Object.keys(model.intensities({ all: true }));
  model.enableLines(false, ['Cu']);
  expect(names()).toEqual(['Fe_Ka', 'Fe_Kb']);
  model.enableLines(true).removeLines(['Fe_Ka']);
  expect(() => model.intensities()).toThrow(/not been fitted/);
  expect(names()).toEqual(['Cu_Ka', 'Cu_Kb']);
});

it('leads the L family of calcium with Ll', () => {
  expect(linesOf('Ca_Ln').map(({ alpha }) => alpha)).toContain('Ca_Ll');
});

it.each([
  [{ elements: ['Xx'] }, /no element "Xx"/],
  [{ elements: ['Fe_Qa'] }, /no line Fe_Qa/],
  [{ beamEnergy: 8 }, /Cu has no line/],
  [{ kFactors: { Fe: 1, Ni: 1 } }, /k-factor for Ni/],
  [{ kFactors: { Fe: 1, Cu: -1 } }, /above 0/],
  [{ kFactors: { Fe: 1 } }, /two elements/],
])('refuses %j', (settings, cause) => {
  expect(() => fitted(simulateEds(AREAS), settings).results()).toThrow(cause);
});
