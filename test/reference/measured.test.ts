import { beforeAll, expect, it } from 'vitest';
import { json, useCli } from '../support/cli.ts';
import {
  scoreMeasured,
  tallyMeasured,
  type MeasuredCase,
  type MeasuredScore,
  type Tally,
} from '../terraces/score-measured.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const cases: MeasuredCase[] = sharedJson('terraces/measured/cases.json');
const ledge = useCli(sharedPath('terraces/measured'));
let tallies: ReturnType<typeof tallyMeasured>;

// The marks are shares of the whole folder, so every scan is levelled first.
beforeAll(async () => {
  const scores: MeasuredScore[] = [];
  for (const reference of cases)
    scores.push(scoreMeasured(reference, json(await ledge('level', reference.file, '--json'))));
  tallies = tallyMeasured(scores);
}, 600_000);

const share = ({ met, missed }: Tally): number => met.length / (met.length + missed.length);
const misses = ({ missed }: Tally): string => missed.map(({ summary }) => summary).join('\n');

it('gets at least 80 % of the stepped scans right', () => {
  expect(share(tallies.stepped), misses(tallies.stepped)).toBeGreaterThanOrEqual(0.8);
});

it('gets all but one of the scans without steps right', () => {
  expect(tallies.stepless.missed.length, misses(tallies.stepless)).toBeLessThanOrEqual(1);
});

it('calls no step sound that misses its tolerance by more than two std', () => {
  expect(misses(tallies.wrongIsDoubted)).toBe('');
});

it('calls at least 65 % of the right steps sound', () => {
  expect(share(tallies.rightIsSound), misses(tallies.rightIsSound)).toBeGreaterThanOrEqual(0.65);
});

it('calls no ambiguous scan sound', () => {
  expect(misses(tallies.ambiguous)).toBe('');
});
