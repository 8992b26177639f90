export interface Block {
  /** One per column, if a line above the numbers gives them. */
  names?: string[];
  width: number;
  height: number;
  /** Row by row. */
  values: Float64Array;
}

/** Fewer values run one way too often by chance. */
const LEAST_SWEEP = 6;
/** A sweep turns at most once in this many points. */
const LEAST_LEG = 8;
/** The lines beside the first that it is compared with. */
const NEIGHBOURS = 3;

export function column({ width, height, values }: Block, index: number): Float64Array {
  return new Float64Array(height).map((_, row) => values[row * width + index]);
}

/** Without its first `rows` and `columns`. */
export function cropped(block: Block, rows: number, columns: number): Block {
  if (rows + columns === 0) return block;
  const [width, height] = [block.width - columns, block.height - rows];
  const values = new Float64Array(width * height);
  for (let y = 0; y < height; y++) {
    const at = (y + rows) * block.width + columns;
    values.set(block.values.subarray(at, at + width), y * width);
  }
  return { width, height, values, names: block.names?.slice(columns) };
}

/** Its first `count` rows, as columns. */
export function transposed({ width, height, values }: Block, count = height): Block {
  const rows = Math.min(count, height);
  const turned = new Float64Array(width * rows);
  return {
    width: rows,
    height: width,
    values: turned.map((_, n) => values[(n % rows) * width + Math.floor(n / rows)]),
  };
}

export const topRows = (block: Block): Block => transposed(block, 1 + NEIGHBOURS);

const stepsOf = (line: Float64Array): Float64Array => line.slice(1).map((x, i) => x - line[i]);
const known = (line: Float64Array): Float64Array => line.filter(Number.isFinite);

export function runsOneWay(line: Float64Array): boolean {
  const steps = stepsOf(known(line));
  return steps.length >= (line.length - 1) / 2 && steps.every((step) => step * steps[0] > 0);
}

/** 0, 1, 2, … or 1, 2, 3, … */
export const counts = (line: Float64Array): boolean =>
  (line[0] === 0 || line[0] === 1) && line.every((x, i) => x === line[0] + i);

/** One way in any steps, or up and back over the same values, or in steps of one size. */
export function isSweep(line: Float64Array): boolean {
  if (runsOneWay(line)) return true;
  const points = known(line);
  const steps = stepsOf(points).filter(Boolean);
  const turns = steps.filter((step, i) => step * steps[i - 1] < 0).length;
  if (steps.length < 0.8 * (line.length - 1) || turns > line.length / LEAST_LEG) return false;
  if (new Set(points).size <= points.length / 2 + 1) return true;
  const usual = steps.map(Math.abs).sort()[steps.length >> 1];
  const even = steps.filter((step) => Math.abs(Math.abs(step) / usual - 1) < 0.25);
  return even.length >= 0.8 * steps.length;
}

/**
 * Whether the first column is a sweep that the next ones do not follow. The edge of a tilted
 * picture runs one way too, but its neighbours rise with it.
 */
export function leadsWithAxis(block: Block): boolean {
  const x = column(block, 0);
  if (block.height < LEAST_SWEEP || !isSweep(x)) return false;
  const steps = stepsOf(x);
  for (let index = 1; index < Math.min(block.width, 1 + NEIGHBOURS); index++) {
    let [travel, followed] = [0, 0];
    stepsOf(column(block, index)).forEach((step, i) => {
      if (Number.isNaN(step + steps[i])) return;
      travel += Math.abs(steps[i]);
      followed += Math.sign(steps[i]) * step;
    });
    if (Math.abs(followed - travel) > travel / 2) return true;
  }
  return false;
}
