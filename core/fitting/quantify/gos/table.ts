import table from '../../../../assets/gos/table.json' with { type: 'json' };
import { InputError } from '../../../data/errors.ts';
import { edgesOf, subshellOf, type Edge } from './edges.ts';
import {
  cubicAt,
  decodeLogStrength,
  ENERGY_NODES,
  energyAt,
  energyNode,
  HARTREE,
  MOMENTUM_NODES,
  momentumAxis,
  type StoredShell,
} from './grid.ts';

/** A function of the momentum transfer q, in 1/bohr. */
export type Strength = (q: number) => number;

/** The oscillator strengths of one edge. Energies are in eV. */
export interface EdgeTable {
  /** df/dE per eV, at losses that start from the tabulated onset. */
  rows: { loss: number; strength: Strength }[];
  /** The fractional row that lies this far above the onset. */
  rowOf: (excess: number) => number;
  /** f of the transitions to vacant bound levels. */
  bound: Strength;
}

const SHELLS: Partial<Record<string, StoredShell>> = table;

/** Spin-orbit partners share their orbital's strength by occupancy, each from its own onset. */
export function tableOf({ element, name }: Edge): EdgeTable {
  const { orbital, share } = subshellOf(name);
  const edge = edgesOf(element).find((known) => known.name === name);
  const shell = edge && SHELLS[`${edge.element} ${orbital}`];
  if (!shell) throw new InputError(`there is no cross-section for the ${name} edge of ${element}`);
  const { binding } = shell;
  const bytes = atob(shell.strengths);

  function strengthOf(row: number, energy: number, scale: number): Strength {
    const logs = new Float64Array(MOMENTUM_NODES).map((_, i) => {
      const at = 2 * (row * MOMENTUM_NODES + i);
      return decodeLogStrength(bytes.charCodeAt(at) + 256 * bytes.charCodeAt(at + 1));
    });
    const { nodeOf } = momentumAxis(binding, energy);
    return (q) => {
      const node = nodeOf(q);
      return node > MOMENTUM_NODES - 1 ? 0 : scale * Math.exp(cubicAt(logs, node));
    };
  }

  return {
    rows: Array.from({ length: ENERGY_NODES }, (_, row) => {
      const energy = energyAt(binding, row);
      return {
        loss: edge.onset + energy * HARTREE,
        strength: strengthOf(row, energy, share / HARTREE),
      };
    }),
    rowOf: (excess) => energyNode(binding, excess / HARTREE),
    bound: strengthOf(ENERGY_NODES, 0, share),
  };
}
