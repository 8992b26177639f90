import { Random } from '../../core/numerics/random.ts';
import type { DecayStart, Distribution, ScanOrder } from '../../core/terraces/index.ts';

export const HEIGHTS = [0, 1, 2];
export const SCALE = 0.02;
export const DF = 4;

function draw(distribution: Distribution, random: Random) {
  if (distribution === 'normal') return random.normal();
  if (distribution === 'cauchy') return Math.tan(Math.PI * random.uniform(-0.5, 0.5));
  const squares = Array.from({ length: DF }, () => random.normal() ** 2);
  return random.normal() / Math.sqrt(squares.reduce((a, b) => a + b) / DF);
}

interface Options {
  distribution?: Distribution;
  decay?: Required<DecayStart>[];
  scan?: ScanOrder;
  seed?: number;
  lineNoise?: number;
  extra?: (x: number, y: number) => number;
}

/** Three sharp terraces drawn from the model itself, written without any of the solver's code. */
export function knownScan({
  distribution = 'normal',
  decay = [],
  scan = 'lbx',
  seed = 1,
  lineNoise = 0,
  extra,
}: Options = {}) {
  const [width, height] = [72, 56];
  const random = new Random(seed);
  const data = new Float64Array(width * height);
  const labels = new Uint16Array(data.length);
  const background = new Float64Array(data.length);
  const offsets = Array.from({ length: width }, () => lineNoise * random.normal());
  for (let n = 0; n < data.length; n++) {
    const [column, row] = [n % width, Math.floor(n / width)];
    const [x, y] = [(2 * column) / (width - 1) - 1, 1 - (2 * row) / (height - 1)];
    const across = scan[0] === 'l' ? column : width - 1 - column;
    const up = scan[1] === 't' ? row : height - 1 - row;
    const t = scan[2] === 'x' ? up * width + across : across * height + up;
    background[n] = 7 + 1.5 * x - 0.8 * y + 0.3 * x * x - 0.2 * x * y + 0.1 * y * y;
    background[n] += (extra?.(x, y) ?? 0) + offsets[scan[2] === 'x' ? up : across];
    for (const { kind, tau, coef } of decay) {
      background[n] += coef * (kind === 'log' ? Math.log(t + tau) : Math.exp(-t / tau));
    }
    const field = x + 0.6 * y + 0.2 * Math.sin(4 * y);
    labels[n] = 1 + Number(field > -0.35) + Number(field > 0.35);
    data[n] = background[n] + HEIGHTS[labels[n] - 1] + SCALE * draw(distribution, random);
  }
  return { image: { width, height, data }, labels: { width, height, data: labels }, background };
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  return Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
}
