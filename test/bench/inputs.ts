import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Raster } from '../../core/data/dataset.ts';
import { evaluateModel } from '../../core/fitting/evaluate.ts';
import type { ComponentSpec } from '../../core/fitting/index.ts';
import { completeModel } from '../../core/fitting/resolve.ts';
import { writeTiff } from '../../core/formats/index.ts';
import { Random } from '../../core/numerics/random.ts';
import { range } from '../../core/numerics/vectors.ts';
import { simulateScan } from '../../core/terraces/simulate/scenes.ts';

const SHARED = join(import.meta.dirname, '../../../shared/data');
export const hasSharedData = existsSync(join(SHARED, 'terraces/parity/cases.json'));

function saveTiff(path: string, raster: Raster) {
  writeFileSync(path, writeTiff(raster));
  return path;
}

export function scanFile(folder: string, side: number) {
  const { image } = simulateScan('meander', 1, { width: side, height: side });
  return saveTiff(join(folder, `scan${side}.tif`), image);
}

/** A simulated scan with its true terraces as the first guess. */
export function labelledScan(folder: string, side: number) {
  const { image, truth } = simulateScan('meander', 1, { width: side, height: side });
  return [
    saveTiff(join(folder, `scan${side}.tif`), image),
    '--labels',
    saveTiff(join(folder, `labels${side}.tif`), truth),
  ];
}

/** The arguments of one of sati's reference fits with its time, or a simulated stand-in. */
export function mixtureCase(
  folder: string,
  name: string,
  side: number,
): { args: string[]; peerSeconds?: number } {
  if (hasSharedData) {
    const parity = join(SHARED, 'terraces/parity');
    const cases = JSON.parse(readFileSync(join(parity, 'cases.json'), 'utf8')) as {
      name: string;
      args: string[];
      sati: { seconds: number };
    }[];
    const { args, sati } = cases.filter((known) => known.name === name)[0];
    return {
      args: args.map((arg) => (arg.endsWith('.tif') ? join(parity, arg) : arg)),
      peerSeconds: sati.seconds,
    };
  }
  const { unitStep } = simulateScan('meander', 1, { width: side, height: side });
  const recipe =
    name === 'full-recipe'
      ? ['--decay', 'log:8000', '--unit-step', String(unitStep), '--kappa', '0.1']
      : [];
  return { args: [...labelledScan(folder, side), ...recipe] };
}

const CHANNELS = 1024;
const held = (value: number) => ({ value, free: false });
const floor: ComponentSpec = { type: 'Offset', name: 'floor', parameters: { offset: 10 } };
const peak = (
  name: string,
  parameters: ComponentSpec['parameters'],
  optional = false,
): ComponentSpec => ({ type: 'Gaussian', name, optional, parameters });

/** Each map's model at a place u, v from 0 to 1. The start values are those at 0, 0. */
const MAPS = {
  peaks: (u: number, v: number) => [
    peak('a', { A: 8000 + 2000 * u, centre: 395 + 10 * v, sigma: 22 + 3 * u }),
    peak('b', { A: 7000 - 2000 * v, centre: 525 - 8 * u, sigma: 30 }),
    floor,
  ],
  linear: (u: number, v: number) => [
    ...range(12).map((k) =>
      peak(`p${k}`, {
        A: { value: 1000 + 800 * Math.sin(k * u + v), min: null },
        centre: held(90 + 75 * k),
        sigma: held(14),
      }),
    ),
    floor,
  ],
  wandering: (u: number, v: number) => [
    peak('a', { A: 4000, centre: 200 + 150 * u + (v > 0.5 ? 250 : 0), sigma: 6 }),
    peak(
      'b',
      {
        A: u < 0.4 ? 2000 : 0,
        centre: { value: 850, min: 830, max: 870 },
        sigma: { value: 10, min: 5, max: 20 },
      },
      true,
    ),
    floor,
  ],
};

export type MapName = keyof typeof MAPS;

/** The path of a Ripple map without its extension; its model file lies beside it. */
export function simulatedMap(folder: string, name: MapName, side: number) {
  const x = range(CHANNELS);
  const random = new Random(1);
  const data = new Uint16Array(side * side * CHANNELS);
  for (let pixel = 0; pixel < side * side; pixel++) {
    const components = MAPS[name]((pixel % side) / side, Math.floor(pixel / side) / side);
    evaluateModel(completeModel({ components }, { x }), { x }).total.forEach(
      (mean, i) => (data[pixel * CHANNELS + i] = random.poisson(mean)),
    );
  }
  const stem = join(folder, `${name}${side}`);
  const header = {
    key: 'value',
    width: side,
    height: side,
    depth: CHANNELS,
    offset: 0,
    'data-length': 2,
    'data-type': 'unsigned',
    'byte-order': 'little-endian',
    'record-by': 'vector',
  };
  writeFileSync(
    `${stem}.rpl`,
    Object.entries(header)
      .map((entry) => `${entry.join('\t')}\n`)
      .join(''),
  );
  writeFileSync(`${stem}.raw`, data);
  writeFileSync(`${stem}.model.json`, JSON.stringify({ components: MAPS[name](0, 0) }));
  return stem;
}

export function mapCase(folder: string, name: MapName, side: number) {
  return hasSharedData ? join(SHARED, 'fitting/maps', name) : simulatedMap(folder, name, side);
}
