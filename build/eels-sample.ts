import { bytesOf } from '../core/data/array-types.ts';
import { evaluateModel } from '../core/fitting/evaluate.ts';
import { completeModel } from '../core/fitting/resolve.ts';
import { Random } from '../core/numerics/random.ts';
import { writeRippleSample } from './ripple-sample.ts';

const [ROWS, COLUMNS, DEPTH, START, STEP] = [16, 20, 400, 380, 1];
const MICROSCOPE = { beamEnergy: 200, convergence: 10, collection: 25 };

/** A round particle of MnO in a film of TiO₂, with hydrogenic edges and no plural scattering. */
export async function writeEelsSample(): Promise<void> {
  const axes = { x: Float64Array.from({ length: DEPTH }, (_, i) => START + i * STEP) };
  const [titanium, oxygen, manganese] = ['Ti_L3', 'O_K', 'Mn_L3'].map((edge) => {
    const components = [{ type: 'EELSEdge', options: { edge, ...MICROSCOPE } }];
    return evaluateModel(completeModel({ binned: true, components }, axes), axes).total;
  });
  const random = new Random(1);
  const counts = new Uint16Array(ROWS * COLUMNS * DEPTH).map((_, n) => {
    const [i, pixel] = [n % DEPTH, Math.floor(n / DEPTH)];
    const [row, column] = [Math.floor(pixel / COLUMNS), pixel % COLUMNS];
    const particle = Math.min(1, Math.max(0, (6 - Math.hypot(column - 11, row - 8)) / 2));
    const edges =
      (1 - particle) * (10 * titanium[i] + 20 * oxygen[i]) +
      particle * 15 * (manganese[i] + oxygen[i]);
    return random.poisson(4000 * (axes.x[i] / START) ** -3 + edges);
  });
  const header = {
    key: 'value',
    title: 'MnO particle in TiO2 (simulated)',
    width: COLUMNS,
    height: ROWS,
    depth: DEPTH,
    offset: 0,
    'data-length': 2,
    'data-type': 'unsigned',
    'byte-order': 'little-endian',
    'record-by': 'vector',
    'width-scale': 1,
    'width-units': 'nm',
    'height-scale': 1,
    'height-units': 'nm',
    'depth-origin': START,
    'depth-scale': STEP,
    'depth-units': 'eV',
    signal: 'EELS',
    'beam-energy': MICROSCOPE.beamEnergy,
    'convergence-angle': MICROSCOPE.convergence,
    'collection-angle': MICROSCOPE.collection,
  };
  await writeRippleSample('simulated-eels', header, bytesOf(counts));
}
