import { expect, it } from 'vitest';
import { openFile, type NumericArray } from '../../core/formats/index.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { scoreAgainst } from '../terraces/score-troubled.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Case {
  name: string;
  unitStep: number | null;
  tolerance: number | null;
}

const cases: Case[] = sharedJson('terraces/troubled/cases.json');
const ledge = useCli(sharedPath('terraces/troubled'));
const scratch = useScratch();
const pixels = async (path: string): Promise<NumericArray> =>
  (await openFile(path)).channels[0].data;

// The share that passes over other seeds is measured by `npm run bench:accuracy`.
it.each(cases)('$name is levelled hands-free', async ({ name, unitStep, tolerance }) => {
  const report: LevelReport = json(
    await ledge('level', `${name}.tif`, '--out', scratch(name), '--json'),
  );
  const truth = await pixels(sharedPath('terraces/troubled', `${name}.truth.tif`));
  const { misses, error } = scoreAgainst(
    { kind: name.split('-')[0], truth, unitStep, tolerance },
    report,
    await pixels(scratch(name, 'labels.tif')),
  );
  const found = `${report.terraces.length} terraces, step error ${error}, ${report.verdict}`;
  expect(misses, found).toEqual([]);
});
