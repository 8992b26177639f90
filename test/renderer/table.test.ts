import { expect, test } from 'vitest';
import type { Series } from '../../renderer/views/plot.ts';
import { plotTable } from '../../renderer/views/table.ts';

const series = (label: string, x: number[], y: number[]): Series => ({
  label,
  x,
  y,
  style: 'line',
  colour: '',
});

test('series on the same positions share a column, and name their own axis', () => {
  const both = [
    series('A', [1, 2], [3, 4]),
    { ...series('B', [1, 2], [0.1 + 0.2, NaN]), right: true },
  ];
  expect(plotTable({ x: 't', y: 'z (pm)', right: 'Change', series: both })).toEqual({
    columns: ['t', 'A: z (pm)', 'B: Change'],
    rows: [
      [1, 3, 0.3],
      [2, 4, NaN],
    ],
  });
});

test('other series keep their own positions', () => {
  expect(
    plotTable({ x: 't', y: 'z', series: [series('A', [1], [3]), series('B', [5, 6], [7, 8])] }),
  ).toEqual({
    columns: ['A: t', 'A: z', 'B: t', 'B: z'],
    rows: [
      [1, 3, 5, 7],
      [NaN, NaN, 6, 8],
    ],
  });
});
