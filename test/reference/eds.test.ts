import { expect, it } from 'vitest';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

const ledge = useCli(sharedPath('spectra'));
const [sem, tem] = sharedJson('spectra', 'cases.json');

it.each([
  { ...sem, marks: { Al_Ka: 0.05, C_Ka: 0.05, Mn_Ka: 0.05, Zr_La: 0.15 } },
  { ...tem, marks: { Fe_Ka: 0.05, Cu_Ka: 0.05, Pt_La: 0.15 } },
])('agrees with HyperSpy on $args.1', async ({ args, hyperspy, marks }) => {
  const { lines } = json(await ledge(...args, '--json'));
  for (const [name, mark] of Object.entries<number>(marks))
    expect(Math.abs(lines[name].intensity / hyperspy.lines[name] - 1), name).toBeLessThan(mark);
  const { resolution } = json(await ledge(...args, '--calibrate', 'resolution', '--json'));
  expect(Math.abs(resolution - hyperspy.calibratedResolution)).toBeLessThan(3);
});

it('names the copper that the FePt file leaves out, and will not calibrate without it', async () => {
  const args = tem.args.slice(0, 2);
  const { lines, unexplained, diagnostics } = json(await ledge(...args, '--json'));
  expect(Object.keys(lines)).toContain('Fe_La');
  for (const name in lines) expect(lines[name].intensity).toBeGreaterThanOrEqual(0);
  expect(unexplained[0].candidates[0]).toBe('Cu_Ka');
  expect(diagnostics[0].code).toBe('unexplained-peak');
  const refused = await ledge(...args, '--calibrate', 'resolution');
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot be.*Cu_Ka/) });
});
