import { expect, it } from 'vitest';
import type { LevelReport } from '../../core/terraces/types.ts';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Case {
  name: string;
  args: string[];
  sati: {
    heights: number[];
    scales: number[];
    logLikelihood: number;
    pixels: number;
    unitStep?: number;
  };
}

const cases: Case[] = sharedJson('terraces/parity/cases.json');
const ledge = useCli(sharedPath('terraces/parity'));

it.each(cases)('$name agrees with sati', async ({ args, sati }) => {
  const report: LevelReport = json(await ledge('level', ...args, '--json'));
  expect(report.pixels).toBe(sati.pixels);
  const gain = (report.logLikelihood - sati.logLikelihood) / sati.pixels;
  expect(gain).toBeGreaterThanOrEqual(args.includes('--kappa') ? -1e-3 : -1e-4);

  // A clearly higher likelihood is a better answer, which need not resemble sati's.
  if (gain <= 1e-3) {
    const span = Math.max(...sati.heights) - Math.min(...sati.heights);
    expect(report.terraces).toHaveLength(sati.heights.length);
    report.terraces.forEach(({ height, scale }, k) => {
      expect(Math.abs(height - sati.heights[k]) / span, `height ${k}`).toBeLessThanOrEqual(0.005);
      expect(Math.abs(scale / sati.scales[k] - 1), `scale ${k}`).toBeLessThanOrEqual(0.05);
    });
  }
  if (sati.unitStep) {
    expect(Math.abs(report.unitStep!.value / sati.unitStep - 1)).toBeLessThanOrEqual(0.002);
  }
});
