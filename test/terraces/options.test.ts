import { afterEach, expect, it, vi } from 'vitest';
import { guessTerraces, level, TerraceModel } from '../../core/terraces/index.ts';
import { knownScan } from './known-scan.ts';

const { image } = knownScan();
afterEach(() => vi.restoreAllMocks());

const unknownOf = (input: object) =>
  level({ image, ...input })
    .report.diagnostics.filter(({ code }) => code === 'unknown-option')
    .map(({ option, message }) => [option, /"([^"]*)"\.$/.exec(message)?.[1]]);

it.each([
  [
    { settings: { maxiter: 5, min_size: 9 } },
    [
      ['maxiter', 'maxIterations'],
      ['min_size', 'minSize'],
    ],
  ],
  [
    { settings: { orgdrct: 'lbx', degre: 2 } },
    [
      ['orgdrct', 'scan'],
      ['degre', 'degree'],
    ],
  ],
  [
    { settings: { approach: 'mixture', optimizer: { maxcor: 3 } } },
    [['optimizer.maxcor', 'optimizer.memory']],
  ],
  [{ degree: 2 }, [['degree', 'settings']]],
  [{ settings: { degree: 2, typo: undefined } }, []],
])('names each unknown option and the nearest known one: %j', (input, expected) => {
  expect(unknownOf(input)).toEqual(expected);
});

it('does not call a step sound when an option was not understood', () => {
  expect(level({ image }).report.verdict).toBe('sound');
  const { report } = level({ image, settings: { tol: 1 } as object });
  expect(report).toMatchObject({ verdict: 'check', warnings: [report.diagnostics[0].message] });
});

it('a model reports the unknown keys of its constructor and of a fit', () => {
  const model = new TerraceModel({ image, ...{ dist: 'cauchy' } });
  const { diagnostics } = model.fit({ verbosity: 2 } as object);
  expect(diagnostics.flatMap(({ option }) => option ?? [])).toEqual(['dist', 'verbosity']);
});

it('a function without a report warns on the console', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  guessTerraces(image, { n: 3 } as object);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('"terraces"'));
});
