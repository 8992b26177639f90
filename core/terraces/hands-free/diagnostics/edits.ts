import type { Diagnostic, Point } from '../../types.ts';
import { timeOf } from '../rasters.ts';
import type { Evidence } from './evidence.ts';

/** What became of the user's edits. */
export function aboutEdits({ measured, findings }: Evidence): Diagnostic[] {
  const { segmented, surroundings, labelled } = measured;
  const numberAt = (point: Point): number => {
    const t = timeOf(labelled.frame, point);
    const label = surroundings.labels.data[t] || (surroundings.annexed?.[t] ?? 0);
    return findings.staircase.order.indexOf(label - 1) + 1;
  };
  return segmented.notes.map(({ say, on = [], ...note }) => {
    const numbers = [...new Set(on.map(numberAt))].sort((a, b) => a - b);
    const terraces = numbers.filter(Boolean);
    const names = [
      ...terraces.map((number) => `terrace ${number}`),
      ...(numbers.includes(0) ? ['an area that is left out'] : []),
    ];
    return { ...note, message: say(names.join(' and ')), ...(terraces.length > 0 && { terraces }) };
  });
}
