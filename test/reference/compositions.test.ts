import { beforeAll, expect, it } from 'vitest';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const cases = sharedJson('compositions/cases.json');
const ledge = useCli(sharedPath('compositions'));
const quantify = async (...args) => json(await ledge('quantify', ...args, '--json'));
const K412 = cases.find(({ name }) => name === 'k412_0-standards').args.slice(1);

/** The greatest miss, and the greatest error, for a true fraction. Traces have no mark. */
function markOf(method, truth) {
  if (method === 'eels') return { miss: 0.08, std: 0.06 };
  const [major, minor] = method === 'standards' ? [0.05, 0.15] : [0.2, 0.3];
  const miss = truth >= 0.05 ? major * truth : truth >= 0.01 ? minor * truth : Infinity;
  return { miss, std: miss };
}

const found = new Map();
beforeAll(async () => {
  for (const { name, args, by, truth, method } of cases) {
    const report = await quantify(...args);
    const values = Object.entries(truth).map(([element, value]) => {
      const share = report.composition[element];
      return {
        element,
        miss: Math.abs(share[`${by}Fraction`] - value),
        std: share[`${by}Std`],
        mark: markOf(method, value),
      };
    });
    found.set(name, { report, values });
  }
}, 180_000);

/** These are out of reach, as docs/composition.md says. Their tests fail once they are met. */
const MISSED = ['eels_CaCO3-eels', 'eels_CoO-eels', 'eels_MnO2-eels'];
const isMissed = ({ name }) => MISSED.includes(name);

function meetsMarks({ name, method }) {
  const { report, values } = found.get(name);
  expect(report.method).toBe(method);
  expect(values.filter(({ miss, std, mark }) => !(miss <= mark.miss && std <= mark.std))).toEqual(
    [],
  );
}

it.each(cases.filter((one) => !isMissed(one)))('meets the marks on $name', meetsMarks);
it.fails.each(cases.filter(isMissed))('meets the marks on $name', meetsMarks);

it.each(MISSED)('does not call %s sound', (name) => {
  expect(found.get(name).report.verdict).toBe('check');
});

it.fails('misses by at most 4 atomic points on the median EELS spectrum', () => {
  const misses = cases
    .filter(({ method }) => method === 'eels')
    .map(({ name }) => Math.max(...found.get(name).values.map(({ miss }) => miss)))
    .sort((a, b) => a - b);
  expect((misses[(misses.length - 1) >> 1] + misses[misses.length >> 1]) / 2).toBeLessThanOrEqual(
    0.04,
  );
});

it('has the truth within two errors for 80 % of the values', () => {
  const values = [...found.values()].flatMap(({ values }) => values);
  expect(
    values.filter(({ miss, std }) => miss <= 2 * std).length / values.length,
  ).toBeGreaterThanOrEqual(0.8);
});

it('gives counting errors that match the scatter of repeats', async () => {
  const repeats = [found.get('k412_0-standards').report];
  for (const n of [1, 2, 3, 4]) repeats.push(await quantify(`k412_${n}.msa`, ...K412));
  const ratios = Object.keys(repeats[0].composition).map((element) => {
    const shares = repeats.map(({ composition }) => composition[element]);
    const mean = shares.reduce((sum, { atomicFraction }) => sum + atomicFraction, 0) / 5;
    return (
      shares.reduce((sum, { atomicFraction }) => sum + (atomicFraction - mean) ** 2, 0) /
      4 /
      shares[0].atomicCountingStd ** 2
    );
  });
  const ratio = Math.sqrt(ratios.reduce((a, b) => a + b) / ratios.length);
  expect(ratio).toBeGreaterThan(0.5);
  expect(ratio).toBeLessThan(2);
}, 60_000);

it.each(['edax-spc/Albite.spc', 'bruker-spx/Albite_ChMxd_20kV0p5nA130kHzTC_5p9kHzOCR_4ks.spx'])(
  'finds albite in %s',
  async (file) => {
    const { composition } = await quantify(`../instruments/${file}`, '--elements', 'O,Na,Al,Si');
    for (const [element, truth] of Object.entries({
      O: 0.4881,
      Na: 0.0877,
      Al: 0.1029,
      Si: 0.3213,
    })) {
      const { weightFraction, weightStd } = composition[element];
      expect(Math.abs(weightFraction - truth)).toBeLessThan(Math.min(0.14 * truth, 2 * weightStd));
    }
  },
);

it('finds boron, and no vanadium that is not there', async () => {
  expect((await quantify('sem_BN.msa', '--elements', 'B,N')).composition.B.detected).toBe(true);
  const { V } = (await quantify('k412_0.msa', '--elements', 'O,Mg,Al,Si,Ca,Fe,V')).composition;
  expect(V.detected).toBe(false);
  expect(V.weightFraction).toBeLessThan(V.detectionLimit);
}, 60_000);

it('names escape and sum peaks, and proposes no element for them', async () => {
  const { artefacts, composition, proposed } = await quantify('k412_std_CaF2.msa');
  expect(new Set(artefacts.map(({ kind }) => kind))).toEqual(new Set(['escape', 'sum']));
  expect(proposed).toBe(true);
  // The spectrum does have small lines of these three, away from any escape or sum peak.
  expect(
    Object.keys(composition)
      .filter((element) => !['C', 'O', 'Fe'].includes(element))
      .sort(),
  ).toEqual(['Ca', 'F']);
}, 60_000);

it('runs an EELS line scan with minor edges', async () => {
  const { composition } = await quantify('eels_LSMO_STO.hspy', '--elements', 'La,Sr,Mn,Ti,O');
  expect(Object.keys(composition)).toEqual(expect.arrayContaining(['La', 'Mn', 'Ti', 'O']));
}, 60_000);
