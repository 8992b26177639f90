import { expect, it } from 'vitest';
import type { LevelReport } from '../../core/terraces/types.ts';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Case {
  file: string;
  /** The counts that are accepted; they are model-labelled. */
  terraces: number[];
  levels?: number[];
  unitStep: number;
  tolerance: number;
}

const cases: Case[] = sharedJson('terraces/real.json');
const ledge = useCli(sharedPath('files/spm'));

it.each(cases)(
  '$file is levelled hands-free',
  async ({ file, terraces, levels, unitStep, tolerance }) => {
    const report: LevelReport = json(await ledge('level', file, '--json'));
    expect(terraces).toContain(report.terraces.length);
    if (levels) expect(report.terraces.map(({ level }) => level)).toEqual(levels);
    expect(Math.abs((report.unitStep?.value ?? NaN) / unitStep - 1)).toBeLessThanOrEqual(tolerance);
  },
);
