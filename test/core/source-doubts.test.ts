import { expect, test } from 'vitest';
import { noteSource } from '../../core/results/source-doubts.ts';

test.each([
  ['colour-rendering', 'check'],
  ['lossy-compression', 'check'],
  ['surplus-data', 'sound'],
])('a sound fit of a file with %s ends as %s', (code, verdict) => {
  const report = { verdict: 'sound', diagnostics: [], warnings: [] };
  noteSource(report, [{ code, severity: 'warning', message: 'Said.' }]);
  expect(report).toMatchObject({ verdict, warnings: ['Said.'] });
});
