import { expect, it } from 'vitest';
import { guessTerraces } from '../../core/terraces/index.ts';
import { findLadder } from '../../core/terraces/ladder.ts';
import { simulateScan } from '../../core/terraces/simulate/scenes.ts';
import { knownScan } from './known-scan.ts';

const { image, labels } = knownScan();

it('grows the terraces, lowest first, with or without a count and a threshold', () => {
  for (const options of [{}, { terraces: 3 }, { threshold: 0.3 }]) {
    const guess = guessTerraces(image, options).labels.data;
    expect(guess.filter((label, n) => label === labels.data[n]).length).toBeGreaterThan(
      0.9 * guess.length,
    );
    expect(guess.filter((label, n) => label > 0 && label !== labels.data[n])).toHaveLength(0);
  }
});

it('numbers seeded terraces in the order of their seeds', () => {
  const guess = guessTerraces(image, { threshold: 0.3, seeds: [{ x: 70, y: 1 }] });
  expect(guess.labels.data).toEqual(labels.data.map((label) => (label % 3) + 1));
});

it('counts islands at one height as one terrace', () => {
  expect(guessTerraces(simulateScan('grating', 1).image).terraces).toBe(2);
});

it('says why it cannot find what was asked for', () => {
  expect(() => guessTerraces(image, { terraces: 5, threshold: 0.3 })).toThrow(
    /found 3 regions.*needs 5/,
  );
  expect(() => guessTerraces(image, { terraces: 3, threshold: 0.3, minSize: 3000 })).toThrow(
    /at least 3000 pixels/,
  );
  const seeds = [
    { x: 70, y: 1 },
    { x: 69, y: 2 },
  ];
  expect(() => guessTerraces(image, { threshold: 0.3, seeds })).toThrow(/grow into one region/);
  expect(() => guessTerraces(image, { seeds: [{ x: 72, y: 0 }] })).toThrow(/from 0 to 71/);
});

it.each([
  [
    [0, 1.01, 1.99],
    [0, 1, 2],
  ],
  [
    [0, 2, 4],
    [0, 1, 2],
  ],
  [
    [0, 2, 5, 6],
    [0, 2, 5, 6],
  ],
  [
    [0, 2, 5],
    [0, 2, 5],
  ],
  [[0, 1, 2.27], undefined],
  [[0], undefined],
])('puts heights %j on the coarsest ladder', (heights, levels) => {
  expect(findLadder(heights)?.levels).toEqual(levels);
});
