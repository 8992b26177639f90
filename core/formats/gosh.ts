import type { Group } from 'h5wasm';
import { InputError } from '../data/errors.ts';
import { isAscending, type GosTable, type GosTables } from '../data/gos.ts';
import { isHdf5 } from './spectra/signatures.ts';
import { sourceOf } from './spectra/source.ts';

type Library = typeof import('h5wasm');

const SUBSHELLS = 'K L1 L2 L3 M1 M2 M3 M4 M5 N1 N2 N3 N4 N5 N6 N7 O1 O2 O3 O4 O5'.split(' ');

/** In 1/m: any table of use ends between these, and none in 1/Å or 1/nm does. */
const LAST_Q = [1e9, 1e15];

/** Where a subshell's table may be, and its share of that: a pair such as L23 splits as 2j + 1. */
function placesOf(subshell: string, info?: Group): [string, number][] {
  const attribute = (name: string): unknown =>
    info && name in info.attrs ? info.attrs[name].json_value : undefined;
  const named = attribute('table') ?? attribute('ref_edge');
  const ratio = Number(attribute('occupancy_ratio') ?? 1);
  if (!(ratio > 0)) throw new InputError(`the occupancy_ratio of ${subshell} is not above 0`);
  if (typeof named === 'string') return [[named, ratio]];
  const [shell, index] = [subshell[0], Number(subshell[1] ?? 1)];
  const first = index - (index % 2);
  const states = index === first ? first : first + 2;
  return [
    [subshell, ratio],
    index === 1 ? [`${shell}1`, ratio] : [`${shell}${first}${first + 1}`, states / (2 * first + 2)],
  ];
}

function readTable({ Dataset }: Library, group: Group, share: number): GosTable {
  const read = (...names: string[]): { values: Float64Array; shape: number[] } => {
    const found = names.map((name) => group.get(name)).find((one) => one instanceof Dataset);
    const values = found?.value;
    if (!found || !ArrayBuffer.isView(values))
      throw new InputError(`${group.path} has no array "${names[0]}"`);
    return { values: Float64Array.from(values as Float64Array, Number), shape: found.shape ?? [] };
  };
  const [data, { values: q }, { values: energies }] = [
    read('data'),
    read('q'),
    read('free_energies', 'free_energy'),
  ];
  const wrong = (cause: string): InputError => new InputError(`in ${group.path}, ${cause}`);
  if (!isAscending(q) || !isAscending(energies) || q[0] < 0)
    throw wrong('q and free_energies must each be a rising list');
  if (!(q[q.length - 1] > LAST_Q[0] && q[q.length - 1] < LAST_Q[1]))
    throw wrong(`q ends at ${q[q.length - 1]}, so it is not in 1/m`);
  const [rows, columns, variants = 1, ...more] = data.shape;
  const qFirst = rows === q.length && columns === energies.length;
  if (more.length > 0 || !(qFirst || (rows === energies.length && columns === q.length)))
    throw wrong(
      `data is ${data.shape.join(' × ')}, not ${q.length} q × ${energies.length} energies`,
    );
  const strengths = Array.from(energies, (_, e) =>
    q.map((__, i) => share * data.values[(qFirst ? i * columns + e : e * columns + i) * variants]),
  );
  if (!strengths.every((row) => row.every(Number.isFinite))) throw wrong('data has missing values');
  return { q, energies, strengths };
}

/** The tables that a `.gosh` file has for these elements or edges. Of several variants, the first. */
export async function readGosh(bytes: Uint8Array, elements: string[]): Promise<GosTables> {
  const [library, { withHdf5 }] = await Promise.all([import('h5wasm'), import('./hspy/hdf5.ts')]);
  if (!isHdf5(bytes)) throw new InputError('it is not an HDF5 file, as a .gosh table is');
  return withHdf5(sourceOf(bytes), (file) => {
    const groupAt = (...names: string[]): Group | undefined =>
      names.reduce<Group | undefined>((parent, name) => {
        const child = parent?.keys().includes(name) ? parent.get(name) : undefined;
        return child instanceof library.Group ? child : undefined;
      }, file);
    const tables: GosTables = {};
    const wanted = elements.map((name) => name.trim().split('_')[0].toLowerCase());
    for (const symbol of file.keys().filter((name) => wanted.includes(name.toLowerCase())))
      for (const subshell of SUBSHELLS)
        for (const [name, share] of placesOf(
          subshell,
          groupAt('metadata', 'edges_info', subshell),
        )) {
          const group = groupAt(symbol, name);
          if (group) tables[`${symbol}_${subshell}`] ??= readTable(library, group, share);
        }
    if (Object.keys(tables).length > 0) return tables;
    throw new InputError(`it has no table for ${elements.join(' or ')}`);
  });
}
