import { expect, it } from 'vitest';
import { alternativeFlags } from '../../cli/alternative-flags.ts';
import { reportLines } from '../../cli/level-report.ts';
import { heightMap } from '../../core/data/height-map.ts';
import { addExtras, type Extras, type FileReport } from '../../core/jobs/levelling/level-extras.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import { exampleWithFaults } from '../core/session/example-with-faults.ts';

function reportOf(change: Partial<LevelReport> = {}, extras?: Extras): FileReport {
  const session = structuredClone(exampleWithFaults);
  Object.assign(session.terraces!.result!.report, change);
  return addExtras(session, { image: heightMap(session.dataset) }, extras).report;
}
const linesOf = (report: FileReport) =>
  reportLines('a.tif', report).map((line) => line.trim().replace(/ +/g, ' '));

it('gives the verdict first, then what was found, and each message once', () => {
  const lines = linesOf(reportOf());
  expect(lines.slice(1, 5)).toEqual([
    'Verdict Check: look first',
    'Unit step 200 pm',
    'Local step 210 ± 4 pm, from the edges alone',
    'Removed hum, 1 scar, waviness',
  ]);
  expect(lines.join('\n')).toContain('# Height above its terrace (pm) Area\n1 80 12.5%');
  expect(lines.join('\n')).toContain('turn (pm)\n1 2 1 -200');
  expect(lines.join('\n')).toContain('line offsets and slopes, scan order lbx');
  expect(lines.filter((line) => /^(Warning|Note|Take)/.test(line))).toEqual([
    'Warning: The step may be a double step.',
    'Take half the step: run again with --step-near 100pm --line-jumps steps',
    'Warning: The file is cut short.',
    'Note: The tip changed once.',
  ]);
});

it('gives the rises when there is no unit step', () => {
  const lines = linesOf(reportOf({ verdict: 'none', unitStep: null, localStep: undefined }));
  expect(lines.slice(1, 3)).toEqual(['Verdict None: no step given', 'Unit step none']);
  expect(lines.join('\n')).toContain('To Rise (pm)\n1 1 2 200.0 ± 1.0');
});

it('says when a calibration factor comes from a step that needs checking', () => {
  const codes = (verdict: 'sound' | 'check') =>
    reportOf({ verdict, diagnostics: [] }, { knownStep: { knownStep: 2.1e-10 } }).diagnostics.map(
      ({ code }) => code,
    );
  expect(codes('check')).toEqual(['doubtful-factor']);
  expect(codes('sound')).toEqual([]);
});

it('offers a step in the heights of the file, although a calibration was applied', () => {
  const report = reportOf({}, { knownStep: { knownStep: 2.4e-10 }, applyCalibration: true });
  expect(linesOf(report).join('\n')).toMatch(/Unit step 240 pm[^]*--step-near 100pm/);
});

it('writes every setting of a second reading as a flag', () => {
  const [a, b] = [1, 2].map((x) => ({ x, y: 5 }));
  const settings = { stepNear: 0.22004, hum: false, waviness: true, edgeWidth: 0 };
  expect(alternativeFlags({ ...settings, merge: [[a, b]], drop: [a] }, '')).toBe(
    '--step-near 0.22 --hum keep --waviness remove --edge-width 0 --merge 1,5:2,5 --drop 1,5',
  );
});
