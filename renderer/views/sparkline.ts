import type { Spectrum } from '../../electron/ipc/types.ts';

function stretch(values: number[], side: number): (value: number) => number {
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const high = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  return (value) => (side * (value - low)) / (high - low || 1);
}

/** SVG points in a square: the highest value in each column, so that no peak is lost. */
export function sparkline({ x, y }: Spectrum, side: number): string {
  const [across, up] = [stretch(x, side), stretch(y, side)];
  const tops: number[] = [];
  y.forEach((value, i) => {
    const column = Math.round(across(x[i]));
    if (Number.isFinite(value)) tops[column] = Math.max(tops[column] ?? 0, up(value));
  });
  return tops.flatMap((top, column) => `${column},${side - top}`).join(' ');
}
