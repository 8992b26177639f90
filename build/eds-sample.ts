import { addLines, emptyEdsModel } from '../core/fitting/eds/build.ts';
import { evaluateModel } from '../core/fitting/evaluate.ts';
import { Random } from '../core/numerics/random.ts';
import { writeRippleSample } from './ripple-sample.ts';

const [ROWS, COLUMNS, DEPTH, START, STEP, BEAM] = [20, 24, 400, 1.1, 0.02, 200];

/** Two particles, of iron and of nickel with some iron, on a silicon film. */
export async function writeEdsSample(): Promise<void> {
  const axes = { x: Float64Array.from({ length: DEPTH }, (_, i) => START + i * STEP) };
  const [silicon, iron, nickel] = ['Si', 'Fe', 'Ni'].map((element) => {
    const model = addLines(emptyEdsModel(axes), axes, [element], {
      electronVolts: 1000,
      beamEnergy: BEAM,
    });
    const lines = model.components.slice(1).map(({ name }) => name);
    return evaluateModel(model, axes, lines).total;
  });
  const random = new Random(1);
  const counts = new Uint8Array(ROWS * COLUMNS * DEPTH).map((_, n) => {
    const [i, pixel] = [n % DEPTH, Math.floor(n / DEPTH)];
    const [row, column] = [Math.floor(pixel / COLUMNS), pixel % COLUMNS];
    const ball = (x: number, y: number, radius: number): number =>
      Math.sqrt(Math.max(0, 1 - (Math.hypot(column - x, row - y) / radius) ** 2));
    const [first, second] = [ball(7, 7, 6), ball(17, 13, 5.5)];
    return random.poisson(
      3 -
        0.2 * axes.x[i] +
        400 * silicon[i] +
        (900 * first + 200 * second) * iron[i] +
        700 * second * nickel[i],
    );
  });
  const header = {
    key: 'value',
    title: 'Fe and Ni particles on Si (simulated)',
    width: COLUMNS,
    height: ROWS,
    depth: DEPTH,
    offset: 0,
    'data-length': 1,
    'data-type': 'unsigned',
    'byte-order': 'dont-care',
    'record-by': 'vector',
    'width-scale': 1,
    'width-units': 'nm',
    'height-scale': 1,
    'height-units': 'nm',
    'depth-origin': START,
    'depth-scale': STEP,
    'depth-units': 'keV',
    signal: 'EDS_TEM',
    'beam-energy': BEAM,
    'detector-peak-width-ev': 130,
  };
  await writeRippleSample('simulated-eds', header, counts);
}
