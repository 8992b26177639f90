import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadSession, saveSession } from '../../../core/jobs/sessions/session-files.ts';
import { useScratch } from '../../support/scratch.ts';
import { exampleWithFaults } from './example-with-faults.ts';

const scratch = useScratch();
const fixture = (version: number) =>
  JSON.parse(readFileSync(new URL(`version-${version}.ledge`, import.meta.url), 'utf8'));

/** Opens a fixture with some fields of its result replaced. */
function load(version: number, changes: Record<string, unknown> = {}) {
  const document = fixture(version);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    const last = keys.pop()!;
    keys.reduce((part, key) => part[key], document.terraces.result)[last] = value;
  }
  writeFileSync(scratch('edited.ledge'), JSON.stringify(document));
  return loadSession(scratch('edited.ledge'));
}

describe('version 1', () => {
  it('has the verdict none without a step, and keeps its warnings', async () => {
    const { report } = (await load(1, { 'report.unitStep': null })).terraces!.result!;
    expect(report).toMatchObject({
      verdict: 'none',
      warnings: ['NaN'],
      diagnostics: [{ code: 'saved-warning', severity: 'warning', message: 'NaN' }],
    });
  });

  it('gives an error only for the rise from the lowest terrace', async () => {
    const { parameters, report } = fixture(1).terraces.result;
    const session = await load(1, {
      'parameters.terraces.2': parameters.terraces[1],
      'report.terraces.2': { ...report.terraces[1], height: 4e-10 },
    });
    expect(session.terraces!.result!.report.rises).toEqual([
      { lower: 1, upper: 2, value: 2e-10, std: 1e-12 },
      { lower: 2, upper: 3, value: 2e-10, std: NaN },
    ]);
  });

  it('is saved again as version 2, and then opens the same', async () => {
    const session = await load(1);
    await saveSession(scratch('again.ledge'), session);
    expect(JSON.parse(readFileSync(scratch('again.ledge'), 'utf8')).version).toBe(2);
    expect(await loadSession(scratch('again.ledge'))).toEqual(session);
  });
});

describe('version 2', () => {
  it('opens', async () => expect(await load(2)).toEqual(exampleWithFaults));

  it('gives back all that was saved', async () => {
    await saveSession(scratch('faults.ledge'), exampleWithFaults);
    expect(await loadSession(scratch('faults.ledge'))).toEqual(exampleWithFaults);
  });

  it.each([
    ['parameters.background.lineSlopes', [0], /line slopes do not match/],
    ['parameters.background.waviness.along', 2, /waviness: the coefficients do not match/],
    ['parameters.background.hum.0.cos', 'loud', /hum.0.cos/],
    ['parameters.background.scars.0.line', 2, /scar lies outside/],
    ['parameters.background.scars.0.to', 4, /scar lies outside/],
    ['parameters.background.scars.0.to', 0, /scar lies outside/],
    ['parameters.dislocations.0.x', 9, /dislocation lies outside/],
    ['report.dislocations.0.y', -5, /dislocation lies outside/],
    ['report.verdict', undefined, /report.verdict/],
    ['report.diagnostics.0.places.0.y', 7, /place of a diagnostic/],
    ['report.diagnostics.0.terraces', [3], /diagnostic names a terrace/],
    ['report.diagnostics.0.alternative.settings.lineJumps', 'both', /settings.lineJumps/],
    ['report.rises.0.upper', 3, /rise names a terrace/],
  ])('is damaged when %s is %j', (path, value, cause) =>
    expect(load(2, { [path]: value })).rejects.toThrow(new RegExp(`damaged: .*${cause.source}`)),
  );
});
