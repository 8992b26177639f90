// The geometry of a list that draws only the rows on screen.

/** Drawn beyond each edge, so that scrolling shows no gap. */
const SPARE_ROWS = 1;

export interface Rows {
  count: number;
  /** Of each row and of the part on screen, in pixels. */
  rowHeight: number;
  height: number;
}

/** From `first` up to, but not including, `end`. */
export function rowsOnScreen(
  { count, rowHeight, height }: Rows,
  scrollTop: number,
): { first: number; end: number } {
  // A filter may have shortened the list since it was last scrolled.
  const top = Math.min(scrollTop, count * rowHeight - height);
  return {
    first: Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS),
    end: Math.min(count, Math.ceil((Math.max(0, top) + height) / rowHeight) + SPARE_ROWS),
  };
}

/** The nearest scroll position at which the whole of this row shows. */
export const scrollToShow = ({ rowHeight, height }: Rows, scrollTop: number, row: number): number =>
  Math.min(row * rowHeight, Math.max(scrollTop, (row + 1) * rowHeight - height));

/** Where a key leads from `place` among `count` tiles; undefined for a key that does not move. */
export function placeAfter(
  key: string,
  place: number,
  { count, columns, pageRows }: { count: number; columns: number; pageRows: number },
): number | undefined {
  const moves: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: place < columns ? 0 : -columns,
    ArrowDown: place - (place % columns) + columns >= count ? 0 : columns,
    PageUp: -columns * pageRows,
    PageDown: columns * pageRows,
    Home: -count,
    End: count,
  };
  const move = moves[key];
  return move === undefined ? undefined : Math.max(0, Math.min(count - 1, place + move));
}
