import { expect, it } from 'vitest';
import { heightMap, openFile } from '../../core/formats/index.ts';
import type { LevelResult, LevelSettings } from '../../core/terraces/index.ts';
import { createLeveller } from '../../core/terraces/level.ts';
import { sharedPath } from './shared-data.ts';

async function open(name: string) {
  const [channel] = (await openFile(sharedPath('files/spm', name))).channels;
  const [image, level] = [heightMap(channel), createLeveller()];
  return (settings: LevelSettings = {}) =>
    level({ image, settings: { scan: channel.scan, ...settings } });
}

const points = (...xy: number[]) => xy.flatMap((x, i) => (i % 2 ? [] : [{ x, y: xy[i + 1] }]));
const codes = ({ report }: LevelResult) => report.diagnostics.map(({ code }) => code);

it('keeps the step of noisy SrTiO3 under seeds on its terraces and edges', async () => {
  const level = await open('srtio3_substrate_noisy.ibw');
  const { report } = level();
  // The first of each pair is on an edge or a swell, whose height is that of no terrace.
  for (const seeds of [
    points(145, 151, 244, 41),
    points(229, 244, 217, 46),
    points(76, 76, 179, 179),
  ]) {
    const seeded = level({ seeds });
    expect(seeded.report.unitStep).toEqual(report.unitStep);
    expect(seeded.report.terraces).toEqual(report.terraces);
    expect(codes(seeded)).toEqual(expect.arrayContaining(['edit-unused', 'edit-needless']));
  }
});

it('merges terraces 3 and 4 of Au(111) whole, warns, and parts them again', async () => {
  const level = await open('au111_herringbone.sxm');
  const before = level();
  const group = points(17, 157, 25, 229);
  for (const merge of [[group], [[...group].reverse()]]) {
    const merged = level({ merge });
    const labels = merged.segmentation!.labels.data;
    const moved = before.segmentation!.labels.data.filter(
      (label, n) => label > 0 && labels[n] !== Math.min(label, 3),
    );
    expect(moved).toHaveLength(0);
    expect(merged.report.unitStep!.value / before.report.unitStep!.value).toBeCloseTo(1, 2);
    expect([merged.report.verdict, codes(merged)]).toEqual(['check', ['merged-levels']]);
  }
  const parted = level({ merge: [group], split: [points(5, 182, 120, 248)] });
  expect(parted.report.terraces).toEqual(before.report.terraces);

  const acrossHerringbone = level({
    split: [points(20, 40, 200, 200), points(150, 150, 150, 240)],
  });
  expect(codes(acrossHerringbone)).toEqual(['edit-unused', 'edit-unused']);
});
