import { expect, it } from 'vitest';
import { formatCsv } from '../../../core/results/csv.ts';
import { folderNames } from '../../../core/jobs/files/folder-names.ts';
import { planLevel } from '../../../core/jobs/levelling/level-choices.ts';
import { example } from '../session/example.ts';
import { exampleWithFaults } from '../session/example-with-faults.ts';

const { dataset } = example;
const result = example.terraces!.result!;
const saved = {
  ...example.terraces!,
  result: { ...result, report: { ...result.report, approach: 'mixture' as const } },
};
const handsFree = { settings: { edgeWidth: 2, drop: [{ x: 0, y: 0 }] }, regions: [], result };

it('sends no defaults, and no scan order that the file does not give', () => {
  const plan = planLevel({ ...dataset, scan: undefined }, undefined, { degree: undefined }, {});
  expect([plan.work.settings, plan.start]).toStrictEqual([{}, undefined]);
});

it('refits a hands-free session from its settings alone', () => {
  const { work, start } = planLevel({ ...dataset, scan: 'rtx' }, handsFree, {}, {});
  expect([work.settings, start]).toEqual([handsFree.settings, undefined]);
});

it('leaves behind what belongs to the other approach', () => {
  const { settings } = planLevel(dataset, handsFree, {}, { labels: saved.labels }).work;
  expect(settings).toEqual({ approach: 'mixture', scan: 'lbx' });
  const { work, start } = planLevel(dataset, saved, { approach: 'hands-free' }, {});
  expect([work.labels, work.settings.initial, start]).toEqual(Array(3).fill(undefined));
});

it('drops the choices about faults and readings for the mixture, and else keeps them', () => {
  const work = exampleWithFaults.terraces!;
  expect(planLevel(dataset, work, { approach: 'mixture' }, {}).work.settings).toEqual({
    approach: 'mixture',
    scan: 'lbx',
  });
  expect(planLevel(dataset, work, { stepNear: '100pm', hum: false }, {}).work.settings).toEqual({
    ...work.settings,
    scan: 'lbx',
    stepNear: 1e-10,
    hum: false,
  });
});

it("takes lengths in the file's unit, and the scan order from the file", () => {
  const decay = [{ kind: 'exp' as const, tau: 9, coef: '-1nm' }];
  const choices = { threshold: '50pm', unitStep: '2e-10', kappa: 1, decay };
  expect(planLevel(dataset, undefined, choices, {}).work.settings).toEqual({
    scan: 'lbx',
    threshold: 5e-11,
    prior: { unitStep: 2e-10, kappa: 1 },
    decay: [{ kind: 'exp', tau: 9, coef: -1e-9 }],
  });
});

it('carries a saved fit on, changing only what is chosen', () => {
  const { work, start } = planLevel(dataset, saved, { degree: 3, kappa: 2, method: undefined }, {});
  expect(start).toBe(saved.result!.parameters);
  expect(work).toMatchObject({ roi: saved.roi, regions: saved.regions });
  expect(work.settings).toMatchObject({
    degree: 3,
    method: 'adam',
    prior: { unitStep: 2e-10, kappa: 2 },
  });
});

it('starts afresh from a new first guess', () => {
  const regrown = planLevel(dataset, saved, { terraces: 3 }, {});
  expect([regrown.start, regrown.work.labels, regrown.work.settings.initial]).toEqual(
    Array(3).fill(undefined),
  );
  const labelled = planLevel(dataset, saved, {}, { labels: saved.roi });
  expect([labelled.start, labelled.work.labels]).toEqual([undefined, saved.roi]);
});

it('gives every file a folder of its own, inside the output folder', () => {
  const names = folderNames(['a/x.tif', 'b/X.tif', 'x-2.tif', '...tif', 'summary.csv.tif']);
  expect(names).toEqual(['x', 'X-2', 'x-2-2', 'file', 'summary.csv-2']);
});

it('keeps text as text in a CSV, and negative numbers as numbers', () => {
  const row = { a: '=1+1\n', b: -2, c: NaN, d: 'x,"y"' };
  expect(formatCsv(['a', 'b', 'c', 'd'], [row])).toBe('a,b,c,d\n"\'=1+1\n",-2,,"x,""y"""\n');
});
