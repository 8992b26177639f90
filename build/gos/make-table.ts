// Writes assets/gos/table.json: the oscillator strengths of every edge that `edgesOf` lists.
import { writeFileSync } from 'node:fs';
import { ELEMENTS } from '../../core/fitting/elements.ts';
import { edgesOf, subshellOf } from '../../core/fitting/quantify/gos/edges.ts';
import {
  encodeStrength,
  ENERGY_NODES,
  energyAt,
  MOMENTUM_NODES,
  momentumAxis,
  type StoredShell,
} from '../../core/fitting/quantify/gos/grid.ts';
import { solveAtom, type Atom, type Level } from './atom.ts';
import { strengthsOf } from './born.ts';

function tabulate(atom: Atom, level: Level): StoredShell {
  const binding = Number((-level.energy).toPrecision(7));
  const { continuum, bound } = strengthsOf(atom, level);
  const momenta = (energy: number): number[] =>
    Array.from({ length: MOMENTUM_NODES }, (_, i) => momentumAxis(binding, energy).at(i));
  const energies = Array.from({ length: ENERGY_NODES }, (_, i) => energyAt(binding, i));
  const values = [...energies.flatMap((e) => continuum(e, momenta(e))), ...bound(momenta(0))];
  if (!values.every((value) => value > 0 && value < Infinity))
    throw new Error(`Z = ${atom.z}, n = ${level.n}, l = ${level.l} has an impossible strength`);
  const bytes = Buffer.alloc(2 * values.length);
  values.forEach((value, i) => bytes.writeUInt16LE(encodeStrength(value), 2 * i));
  return { binding, strengths: bytes.toString('base64') };
}

const rows: string[] = [];
for (const { symbol, z } of ELEMENTS) {
  const shells = edgesOf(symbol).map(({ name }) => subshellOf(name));
  if (shells.length === 0) continue;
  const atom = solveAtom(z);
  for (const level of atom.levels) {
    const shell = shells.find(({ n, l }) => n === level.n && l === level.l);
    if (shell) rows.push(`"${symbol} ${shell.orbital}":${JSON.stringify(tabulate(atom, level))}`);
  }
  console.log(symbol);
}
writeFileSync(
  new URL('../../assets/gos/table.json', import.meta.url),
  `{\n${rows.join(',\n')}\n}\n`,
);
