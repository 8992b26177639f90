import { expect, it } from 'vitest';
import { parseRegion, toggleElement, withKind } from '../../renderer/composition/inputs.ts';

const grid = { columns: 10, rows: 6 };

it('reads a region or a pixel, and refuses what is not in the map', () => {
  expect(parseRegion(' 3 - 9, 0-5 ', grid)).toEqual([3, 9, 0, 5]);
  expect(parseRegion('3,5', grid)).toEqual([3, 3, 5, 5]);
  expect(parseRegion(' ', grid)).toBeUndefined();
  for (const text of ['3-10, 0', '4-3, 0', '0, 6', '3', '0 1, 2', '-1, 2', 'all'])
    expect(() => parseRegion(text, grid), text).toThrow('within 0-9, 0-5');
});

it('leaves no setting behind that has lost its field', () => {
  const settings = { beamEnergy: 200, ignore: ['Cu'], kFactors: { Fe: 1.2 }, massThickness: 30 };
  expect(toggleElement(settings, ['Fe', 'Cu'], 'Cu')).toMatchObject({
    elements: ['Fe'],
    ignore: [],
  });
  expect(toggleElement(settings, ['Fe', 'Cu'], 'Fe').kFactors).toBeUndefined();
  const standards = [{ composition: 'Fe', file: { id: 1, name: 'Fe.msa' } }];
  expect(withKind({ settings, standards }, 'eels')).toEqual({
    settings: { kind: 'eels', beamEnergy: 200, ignore: ['Cu'] },
    standards: [],
  });
});
