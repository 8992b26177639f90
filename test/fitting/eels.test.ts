import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edgesOf } from '../../core/fitting/eels/analysis.ts';
import { splineIn } from '../../core/fitting/eels/spline.ts';
import { EelsModel, MapModel, type EelsSettings } from '../../core/fitting/index.ts';
import { mean, rootMeanSquare } from '../../core/numerics/statistics.ts';
import { codesOf } from './codes.ts';
import { simulateEels } from './known-eels.ts';

const TRUTH = { C: 6, N: 4 };
const { core } = simulateEels(TRUTH);

function fitted(...[dataset, settings]: ConstructorParameters<typeof EelsModel>) {
  const model = new EelsModel(dataset, settings);
  expect(model.smartFit().stop).toBe('converged');
  return model;
}
function miss(model: EelsModel) {
  const { C_K, N_K } = model.quantify().edges;
  return Math.max(
    Math.abs(C_K.intensity - 6) / C_K.std,
    Math.abs(N_K.intensity - 4) / N_K.std,
    Math.abs(C_K.atomicFraction - 0.6) / C_K.atomicStd,
  );
}
const widthOf = (model: EelsModel, edge: string) => splineIn(model.component(edge).options).width;
const free = (model: EelsModel) => model.fit().correlations.names;

it('finds the composition within its errors, in eV and keV alike', () =>
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, fineStructure) => {
      const [a, b] = ['eV', 'keV'].map((unit) =>
        fitted(simulateEels(TRUTH, { seed, unit }).core, { fineStructure }),
      );
      expect(miss(a)).toBeLessThan(4);
      expect(a.quantify().warnings).toEqual([]);
      expect(b.quantify().edges.N_K.intensity).toBeCloseTo(a.quantify().edges.N_K.intensity, 4);
      expect(b.quantify().edges.N_K.onset).toBeCloseTo(0.4016, 9);
    }),
    { seed: 1, numRuns: 6 },
  ));

it('estimates the background by two areas, and fits it before the first edge', () => {
  const data = core.data.map((counts, i) => (i < 63 ? 5e9 * (220.25 + i) ** -2.5 : counts));
  const model = new EelsModel({ ...core, data }).set('r', { value: 1.5 }).set('A', { value: 1 });
  const { A, r } = model.estimateBackground().component('background').parameters;
  expect(r.value).toBeCloseTo(2.5, 2);
  expect((A.value * 250 ** -r.value) / (5e9 * 250 ** -2.5)).toBeCloseTo(1, 3);
  const { dof, parameters } = model.fitBackground({ start: 240 });
  expect(dof).toBe(42 - 2);
  expect(parameters['background.r'].value).toBeCloseTo(2.5, 6);
});

it('needs the low loss for a thick sample, whatever its counts', () => {
  const thick = simulateEels(TRUTH, { plasmons: () => 0.5 });
  expect(miss(fitted(thick.core))).toBeGreaterThan(6);
  expect(miss(fitted(thick.core, { lowLoss: thick.lowLoss }))).toBeLessThan(3);
});

it.each([-6.3, 4.4])('finds onsets that are %f eV off', (shift) => {
  const model = fitted(simulateEels(TRUTH, { shift }).core, { freeOnsets: true });
  for (const [name, onset] of Object.entries({ C_K: 283.8, N_K: 401.6 })) {
    const { value, std } = model.report!.parameters[`${name}.onset_energy`];
    expect(Math.abs(value - onset - shift)).toBeLessThan(Math.min(1, 4 * std));
  }
  expect(miss(model)).toBeLessThan(3);
});

it('switches, frees and fixes edges and the background', () => {
  const model = fitted(core);
  expect(free(model.freeBackground(false).freeEdges(false, ['C']))).toEqual(['N_K.intensity']);
  expect(model.quantify().edges.N_K.atomicStd).toBeGreaterThan(0);
  expect(free(model.freeEdges().enableEdges(false, ['N_K']))).toEqual(['C_K.intensity']);
  expect(free(model.freeBackground().freeOnsets())).toHaveLength(4);
  expect(model.enableBackground(false).fit().parameters).not.toHaveProperty(['background.A']);
  expect(model.removeEdges(['N']).state.components).toHaveLength(2);
  expect(() => model.quantify()).toThrow(/not been fitted/);
  expect(() => model.freeEdges(true, ['O'])).toThrow(/no edge O; it has C_K/);
  model.addEdges(['N']).enableBackground().smartFit();
  expect(miss(model)).toBeLessThan(3);
});

it('keeps intensities positive unless told otherwise', () => {
  const model = fitted(simulateEels({ C: 6, N: -1 }).core);
  expect(model.quantify().edges.N_K).toMatchObject({ intensity: 0, atomicFraction: 0, std: NaN });
  expect(model.quantify().diagnostics).toContainEqual(
    expect.objectContaining({ code: 'edge-not-detected', components: ['N_K'] }),
  );
  model.positiveIntensities(false).fit();
  expect(model.quantify().edges.N_K.intensity).toBeCloseTo(-1, 0);
});

describe('fine structure', () => {
  const spiked = simulateEels(TRUTH, { white: 2500 }).core;

  it('takes up a white line, or leaves it out of the fit', () => {
    const model = fitted(spiked);
    expect(codesOf(model.quantify())).toContain('high-residual');
    model.enableFineStructure(true, ['C']).smartFit();
    expect(miss(model)).toBeLessThan(3);
    expect(free(model.freeFineStructure(false))).toHaveLength(4);
    expect(model.quantify().warnings).toEqual([]);
    expect(model.excludeFineStructure(['C']).smartFit().dof).toBe(260 - 31 - 4);
    expect(miss(model)).toBeLessThan(3);
  });

  it('starts as the edge that it replaces', () => {
    const model = fitted(core);
    const smooth = model.evaluate().total;
    const { total } = model.enableFineStructure().evaluate();
    expect(Math.max(...total.map((value, i) => Math.abs(value / smooth[i] - 1)))).toBeLessThan(
      0.005,
    );
  });

  it('ends before the next edge, unless it is set by hand', () => {
    const model = new EelsModel(core, { fineStructure: true, fineStructureWidth: 130 });
    expect(widthOf(model, 'C_K')).toBe(115.8);
    expect(widthOf(model.set('N_K.onset_energy', { value: 390 }), 'C_K')).toBe(104.2);
    expect(widthOf(model.resolveFineStructure(5), 'C_K')).toBe(101.2);
    expect(widthOf(model.enableEdges(false, ['N']), 'C_K')).toBe(130);
    expect(widthOf(model.enableEdges(true).resolveFineStructure(false), 'C_K')).toBe(130);
    expect(widthOf(model.setFineStructureWidth(12, ['C']), 'C_K')).toBe(12);
  });
});

describe('maps', () => {
  const thick = simulateEels(TRUTH, { side: 12, plasmons: (pixel) => 0.06 * (pixel % 11) });
  const scores = (model: EelsModel, map: MapModel, loss?: 'poisson') => {
    const { atomicFraction, atomicStd } = model.fractionMaps(map, { loss }).C;
    return Array.from(atomicFraction.data, (value, pixel) => (value - 0.6) / atomicStd.data[pixel]);
  };
  const expectHonest = (found: number[]) => {
    expect(Math.abs(mean(found))).toBeLessThan(0.3);
    expect(Math.abs(rootMeanSquare(found) - 1)).toBeLessThan(0.18);
  };

  it.each([undefined, 'poisson' as const])(
    'give back the composition within its errors (loss %s)',
    async (loss) => {
      const model = fitted(simulateEels(TRUTH, { side: 12 }).core);
      expectHonest(scores(model, await model.fitMap({ fit: { loss } }), loss));
    },
  );

  it('take a low loss for each pixel, by multifit and by SAMFire', async () => {
    const model = fitted(thick.core, { lowLoss: thick.lowLoss });
    expect(model.quantify().edges.C_K.atomicFraction).toBeCloseTo(0.6, 2);
    expectHonest(scores(model, await model.fitMap()));
    const map = model.mapModel();
    await map.createSamfire({ fit: { loss: 'poisson' } }).start();
    expectHonest(scores(model, map, 'poisson'));
    expect(map.asDataset().data.subarray(2600, 2860)).toEqual(map.fetch(10).evaluate().total);
  });

  it('keep their own low losses when the model is linear', async () => {
    const model = fitted(thick.core, { lowLoss: thick.lowLoss }).set('r', { free: false });
    const map = await model.fitMap({ fit: { noise: 'uniform' } });
    for (const pixel of [0, 10]) {
      const { value } = map.fetch(pixel).fit().parameters['C_K.intensity'];
      expect(map.parameter('C_K.intensity').data[pixel]).toBeCloseTo(value, 3);
    }
    await expect(new MapModel(thick.core, map.state).multifit()).rejects.toThrow(
      /low loss for each/,
    );
  });

  it('fail only the pixel whose low loss is empty', async () => {
    const lowLoss = { ...thick.lowLoss, data: thick.lowLoss.data.slice().fill(0, 60, 120) };
    const { data } = (await fitted(thick.core, { lowLoss }).fitMap()).status;
    expect(data.filter((status) => status !== 'fitted')).toEqual([data[1]]);
    expect(data[1]).toBe('bad-data');
  });
});

it('lists the edges of an element', () => {
  expect(edgesOf('Mn', [500, 800])).toEqual([{ name: 'Mn_L3', onset: 640.3, hydrogenic: true }]);
  expect(edgesOf('La', [800, 900]).map(({ name }) => name)).toEqual(['La_M5', 'La_M4']);
});

it.each<[EelsSettings, object]>([
  [{ ranges: [[280, 470]] }, { code: 'short-background-window', components: ['C_K'] }],
  [
    { ranges: [[220, 435]], fineStructure: true },
    { code: 'short-edge-window', components: ['N_K'] },
  ],
  [{ elements: ['C', 'K', 'N'] }, { code: 'short-edge-window', components: ['C_K'] }],
  [
    {
      lowLoss: {
        ...simulateEels(TRUTH).lowLoss,
        axes: [{ size: 60, offset: 0, scale: 1, unit: 'eV' }],
      },
    },
    { code: 'low-loss-off-zero' },
  ],
  [{ fineStructure: true, freeOnsets: true }, { code: 'onset-under-fine-structure' }],
])('warns where the numbers would mislead %#', (settings, expected) =>
  expect(fitted(core, settings).quantify().diagnostics).toContainEqual(
    expect.objectContaining(expected),
  ),
);

it.each<[object, EelsSettings, RegExp]>([
  [
    { acquisition: { beamEnergy: 200 } },
    { elements: ['C'] },
    /convergence semi.* and the collection/,
  ],
  [{ acquisition: { kind: 'EDS_TEM' } }, {}, /holds EDS/],
  [{ axes: [{ ...core.axes[0], unit: '' }] }, {}, /eV or keV/],
  [{}, { elements: [] }, /elements are missing/],
  [{}, { elements: ['Xx'] }, /no element "Xx"/],
  [{}, { elements: ['C_Q'] }, /no edge C_Q/],
  [{}, { elements: ['O'] }, /O has no edge that starts within the fit range/],
  [{}, { elements: ['O_K'] }, /O_K starts at 532 eV, outside/],
  [{}, { elements: ['Ag'] }, /needs a .gosh table with \/Ag\/M5/],
  [{}, { beamEnergy: 200000 }, /in keV/],
  [{}, { collection: 0 }, /above 0/],
  [{}, { ranges: [[900, 950]] }, /no channel/],
  [{}, { fineStructure: true, fineStructureWidth: -1 }, /width must be above 0/],
  [{}, { pixel: 1 }, /pixel/],
  [{}, { lowLoss: core }, /lacks the zero-loss peak/],
  [{}, { lowLoss: simulateEels(TRUTH, { side: 2 }).lowLoss }, /2 × 2 pixels, but the data have 1/],
  [{}, { lowLoss: { ...simulateEels(TRUTH).lowLoss, data: new Float64Array(60) } }, /no counts/],
])('refuses bad input %#', (changes, settings, cause) =>
  expect(() => new EelsModel({ ...core, ...changes }, settings)).toThrow(cause),
);
