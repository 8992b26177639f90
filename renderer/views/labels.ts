/** Puts each label beside its x, in the first row in which it covers no other. */
export function staggerLabels<Item extends { x: number }>(
  items: Item[],
  width: number,
  labelWidth: number | ((item: Item) => number),
): (Item & { left: number; row: number })[] {
  /** Where the last label of each row ends. */
  const ends: number[] = [];
  return [...items]
    .sort((a, b) => a.x - b.x)
    .map((item) => {
      const own = typeof labelWidth === 'number' ? labelWidth : labelWidth(item);
      const left = Math.min(item.x + 3, width - own);
      const row = [...ends, -Infinity].findIndex((end) => end < left);
      ends[row] = left + own;
      return { ...item, left, row };
    });
}
