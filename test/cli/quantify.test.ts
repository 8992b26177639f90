import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { openAny } from '../../core/jobs/sessions/open-any.ts';
import { saveSession } from '../../core/jobs/sessions/session-files.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';

const SAMPLE = resolve('assets/samples/simulated-eds.rpl');
const scratch = useScratch();
const ledge = useCli('.');

it('quantifies a session with its settings, and writes the maps', async () => {
  const { session } = await openAny(SAMPLE, {});
  const composition = { settings: { elements: ['Si', 'Fe', 'Ni'], ignore: ['Si'] }, standards: [] };
  await saveSession(scratch('a.ledge'), { ...session, composition });
  const report = json(
    await ledge('quantify', scratch('a.ledge'), '--out', scratch('out'), '--json'),
  );
  expect(report).toMatchObject({ method: 'thin-film', proposed: false, pixels: 480 });
  expect(Object.keys(report.composition)).toEqual(['Fe', 'Ni']);
  expect(readdirSync(scratch('out'))).toEqual(
    expect.arrayContaining(['composition.csv', 'Ni.atomicStd.tif']),
  );
});

it('refuses a flag that does not apply, by its name', async () => {
  const { status, stderr } = await ledge('quantify', SAMPLE, '--standard', `Fe=${SAMPLE}`);
  expect([status, stderr]).toEqual([1, expect.stringContaining('--standard does not apply')]);
});
