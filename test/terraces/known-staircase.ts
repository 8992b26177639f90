import { Random } from '../../core/numerics/random.ts';
import { level, measureSurface } from '../../core/terraces/index.ts';
import { picture, rise } from './picture.ts';

const STEP = 2e-10;
const RADIANS = Math.PI / 180;

/** An even staircase on a tilted, bowed ground. Every fourth has its steps near or along an axis. */
function knownStaircase(seed: number) {
  const random = new Random(seed);
  const between = (low: number, high: number) => random.uniform(low, high);
  const [columns, rows] = [0, 0].map(() => Math.round(between(128, 224)));
  const [dx, dy] = [1e-9, seed % 3 ? 1e-9 * 2 ** between(-1, 1) : 1e-9];
  const downhill = seed % 4 ? between(0, 360) : (90 * (seed / 4) + (seed % 8) / 2) % 360;
  const [cos, sin] = [Math.cos(downhill * RADIANS), Math.sin(downhill * RADIANS)];
  /** A pixel's and the frame's extent across the steps. */
  const pixel = Math.hypot(cos * dx, sin * dy);
  const frame = Math.max(Math.abs(cos) * columns * dx, Math.abs(sin) * rows * dy);
  const width = between(12 * pixel, frame / 3.5);
  const meander = seed % 2 ? between(0, 0.12) * width : 0;
  const [wave, phase, offset] = [between(6e-9, 14e-9), between(0, 7), between(0, 1)];
  const [noise, tiltX, tiltY, bow] = [
    between(0.02, 0.1),
    between(-0.02, 0.02),
    between(-0.02, 0.02),
    between(-1, 1),
  ];
  const image = picture(columns, rows, (column, row) => {
    const [x, y] = [column * dx, -row * dy];
    const wander = meander * Math.sin((y * cos - x * sin) / wave + phase);
    const turns = (x * cos + y * sin + wander) / width + offset;
    const stairs = Math.round(turns) + rise((2 * (turns - Math.round(turns)) * width) / pixel);
    const ground = tiltX * column + tiltY * row + bow * (column / columns) ** 2;
    return STEP * (ground - stairs + noise * random.normal());
  });
  const pixelSize: [number, number] = [dx, dy];
  return {
    image,
    pixelSize,
    downhill,
    width,
    meander,
    sq: STEP * noise,
    angle: Math.atan(STEP / width) / RADIANS,
  };
}

/** How far the measured surface is from the truth: in per cent, and the direction in degrees. */
export function staircaseErrors(seed: number) {
  const { image, pixelSize, ...truth } = knownStaircase(seed);
  const { sq, terraceWidth, miscut } = measureSurface(image, level({ image }), {
    pixelSize,
    unit: 'm',
  });
  const off = (value = NaN, expected: number) => 100 * Math.abs(value / expected - 1);
  return {
    width: off(terraceWidth?.mean, truth.width),
    miscut: off(miscut?.angle, truth.angle),
    direction: Math.abs((((miscut?.direction ?? NaN) - truth.downhill + 540) % 360) - 180),
    sq: off(sq, truth.sq),
  };
}
