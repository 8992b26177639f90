import { expect, test } from 'vitest';
import { folderMean, whyLeftOut, type StepReport } from '../../../core/results/folder-mean.ts';

const scan = (change: Partial<StepReport> = {}): StepReport => ({
  unit: 'm',
  unitStep: { value: 200e-12, std: 1e-12 },
  stop: 'converged',
  verdict: 'sound',
  warnings: [],
  diagnostics: [],
  ...change,
});
const unitStep = { value: 210e-12, std: 1e-12 };
const saying = (code: string) => ({ diagnostics: [{ code }] });

test.each<[Partial<StepReport>, string]>([
  [saying('colour-rendering'), 'not measured heights'],
  [saying('colour-table'), 'not measured heights'],
  [saying('lossy-compression'), 'not measured heights'],
  [saying('no-height-channel'), 'not measured heights'],
  [{ unit: '' }, 'another unit'],
  [{ unit: 'A' }, 'another unit'],
  [{ verdict: 'none' }, 'no step'],
  [{ stop: 'max-iterations' }, 'not converged'],
  [{ unitStep: { value: 210e-12, std: NaN } }, 'no error to weigh by'],
])('no mean takes %j, even from a majority', (change, reason) => {
  const odd = scan({ unitStep, ...change });
  expect(folderMean([odd, scan(), odd])).toEqual({
    value: '200.0 ± 1.0 pm',
    of: 'of 1 scan',
    leftOut: `It leaves out 2 files: ${reason} (2).`,
    warnings: [],
  });
});

test('a rendering alone has no mean', () => {
  expect(folderMean([scan({ unit: '', ...saying('colour-rendering') })]).value).toBe('none');
});

test('a doubtful step is left out until it is asked for, and then named', () => {
  expect(whyLeftOut(scan())).toBeUndefined();
  for (const doubtful of [scan({ verdict: 'check' }), scan(saying('assumed-scale'))]) {
    const without = folderMean([scan(), whyLeftOut(doubtful)!, 'failed', 'failed']);
    expect(without.leftOut).toMatch(/^It leaves out 3 files: failed \(2\), .* \(1\)\.$/);
    expect(folderMean([scan(), doubtful])).toMatchObject({
      value: '200.0 ± 0.7 pm',
      leftOut: '',
      warnings: [expect.stringContaining('includes 1 scan whose verdict')],
    });
  }
});

test('steps without a unit have a mean among themselves, with a warning', () => {
  const bare = scan({ unit: '', unitStep: { value: 20, std: 1 } });
  expect(folderMean([bare, bare])).toMatchObject({
    value: '20.0 ± 0.7',
    of: 'of 2 scans without a unit',
    warnings: [expect.stringContaining('share one scale')],
  });
});
