import { expect, it } from 'vitest';
import { hydrogenicCurve } from '../../core/fitting/eels/curve.ts';
import { EelsModel } from '../../core/fitting/index.ts';
import { readGosh } from '../../core/formats/gosh.ts';
import { makeGosh, MICROSCOPE, simulateEels } from './known-eels.ts';

const { core } = simulateEels({ C: 6, N: 4 });
const GROUPS = { 'C/K': 'C_K', 'N/K1': 'N_K' };

async function quantified(...made: Parameters<typeof makeGosh>) {
  const model = new EelsModel(core, { gos: await readGosh(await makeGosh(...made), ['C', 'N']) });
  model.smartFit();
  return model.quantify();
}

it('gives the hydrogenic answer back from a hydrogenic table', async () => {
  const plain = new EelsModel(core);
  plain.smartFit();
  const { edges, warnings } = await quantified(GROUPS);
  for (const [name, { intensity }] of Object.entries(plain.quantify().edges))
    expect(Math.abs(edges[name].intensity / intensity - 1)).toBeLessThan(0.003);
  expect(warnings).toEqual([]);
});

it('uses the table, and warns of one that is short, partial or far from hydrogenic', async () => {
  const scaled = await quantified(GROUPS, { factor: 13.6 });
  expect(Math.abs(scaled.edges.C_K.intensity - 6 / 13.6)).toBeLessThan(3 * scaled.edges.C_K.std);
  expect(scaled.diagnostics).toContainEqual(
    expect.objectContaining({ code: 'table-scale', components: ['C_K'] }),
  );
  const { edges, diagnostics } = await quantified({ 'C/K': 'C_K' }, { reach: 150 });
  expect(diagnostics).toMatchObject([
    { code: 'mixed-cross-sections', components: ['N_K'] },
    { code: 'table-extrapolated', components: ['C_K'] },
  ]);
  expect(Math.abs(edges.C_K.intensity - 6)).toBeLessThan(3 * edges.C_K.std);
});

it.each([
  [{}, [2 / 3, 1 / 3]],
  [{ L3: ['L23', 0.7], L2: ['L23', 0.3] }, [0.7, 0.3]],
] as [Record<string, [string, number]>, number[]][])(
  'shares a pair of subshells %#',
  async (info, shares) => {
    const gos = await readGosh(await makeGosh({ 'Ca/L23': 'Ca_L3' }, { info }), ['Ca']);
    const model = new EelsModel(core, { elements: ['Ca'], gos }).set('Ca_L3.intensity', {
      value: 1,
    });
    const whole = hydrogenicCurve('Ca_L3', MICROSCOPE);
    ['Ca_L3', 'Ca_L2'].forEach((name, i) => {
      const excess = 380.25 - model.component(name).parameters.onset_energy.value;
      expect(model.evaluate([name]).total[160] / whole(excess)).toBeCloseTo(shares[i], 1.7);
    });
    model.fit();
    expect(Object.keys(model.quantify().edges)).toEqual(['Ca_L3']);
    expect(model.quantify().diagnostics).toContainEqual(
      expect.objectContaining({ code: 'missing-edge', components: ['Ca_L1'] }),
    );
  },
);

it('builds an M edge, which has no other cross-section', async () => {
  const gos = await readGosh(await makeGosh({ 'Ag/M45': 'Ca_L3' }), ['Ag_M5']);
  const model = new EelsModel(core, { elements: ['Ag_M5'], gos }).freeOnsets();
  expect(model.component('Ag_M4').parameters).toMatchObject({
    intensity: { twin: 'Ag_M5.intensity' },
    onset_energy: { twin: expect.stringMatching(/^Ag_M5.onset_energy \+ 6/) },
  });
});

it('refuses what is no table', async () => {
  const good = await makeGosh(GROUPS);
  await expect(readGosh(new Uint8Array(99), ['C'])).rejects.toThrow(/not an HDF5 file/);
  await expect(readGosh(good.subarray(0, 5000), ['C'])).rejects.toThrow(/cut short/);
  await expect(readGosh(good, ['La'])).rejects.toThrow(/no table for La/);
  await expect(readGosh(await makeGosh(GROUPS, { qUnit: 1e-10 }), ['C'])).rejects.toThrow(
    /not in 1\/m/,
  );
  await expect(readGosh(await makeGosh(GROUPS, { factor: NaN }), ['C'])).rejects.toThrow(
    /missing values/,
  );
});
