import { expect, it } from 'vitest';
import { openFile } from '../../core/formats/index.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Case {
  name: string;
  unitStep: number | null;
  levels: number[];
}

const STEP_TOLERANCES: Record<string, number> = {
  vicinal: 0.007,
  amphitheatre: 0.007,
  noisy: 0.015,
};

const cases: Case[] = sharedJson('terraces/scenes/cases.json');
const ledge = useCli(sharedPath('terraces/scenes'));
const scratch = useScratch();
const pixels = async (path: string) => [...(await openFile(path)).channels[0].data];

// The coverage of `std` needs many seeds: `npm run bench:accuracy` measures it.
it.each(cases)('$name is levelled hands-free', async ({ name, unitStep, levels }) => {
  const kind = name.split('-')[0];
  const report: LevelReport = json(
    await ledge('level', `${name}.tif`, '--out', scratch(name), '--json'),
  );
  expect(report.terraces).toHaveLength(levels.length);

  const truth = await pixels(sharedPath('terraces/scenes', `${name}.truth.tif`));
  const labels = await pixels(scratch(name, 'labels.tif'));
  const right = truth.filter((value, n) => value > 0 && levels[labels[n] - 1] === value - 1);
  expect(right.length / truth.filter(Boolean).length).toBeGreaterThanOrEqual(
    kind === 'noisy' ? 0.95 : 0.98,
  );

  if (unitStep === null) return expect(report.unitStep).toBeNull();
  const error = Math.abs((report.unitStep?.value ?? NaN) / unitStep - 1);
  expect(error).toBeLessThanOrEqual(STEP_TOLERANCES[kind] ?? 0.004);
});
