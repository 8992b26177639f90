import type { Work } from '../work.ts';

/** Each change of the steps keeps a whole picture for undo. Past this many bytes, the oldest go. */
const UNDO_BYTES = 2 ** 28;

/** How many of the oldest states must go, so that the pictures of the others fit. One undo always stays. */
export function statesOverBudget(states: Pick<Work, 'channel'>[], present: number): number {
  const counted = new Set<number>();
  let bytes = 0;
  for (let i = states.length - 1; i >= 0; i--) {
    const { channel } = states[i];
    if (!channel?.processing || counted.has(channel.id)) continue;
    counted.add(channel.id);
    bytes += Float64Array.BYTES_PER_ELEMENT * channel.width * channel.height;
    if (bytes > UNDO_BYTES && i < present - 1) return i + 1;
  }
  return 0;
}
