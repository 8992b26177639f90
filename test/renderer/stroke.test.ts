import { expect, it } from 'vitest';
import { lineOf } from '../../renderer/terraces/correct/stroke.ts';

const size = { width: 200, height: 200 };
const across = (...xs: number[]) => xs.map((x) => ({ x, y: 50 }));

it('thins a stroke to whole pixels of the picture, and keeps its ends', () => {
  expect(lineOf(across(-30, -9, 0.5, 1.5, 20.7, 21.2), size)).toEqual(across(0, 20, 21));
  expect(lineOf(across(-5, 300), size)).toEqual(across(0, 199));
  expect(lineOf(across(7.1, 7.9), size)).toBeUndefined();
});
