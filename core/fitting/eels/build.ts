import { InputError } from '../../data/errors.ts';
import { elementOf, extentOf } from '../elements.ts';
import { completeModel } from '../resolve.ts';
import { selectPoints } from '../solver/points.ts';
import type { ComponentOptions, ComponentSpec, ModelState, Range, SignalAxes } from '../types.ts';
import type { Microscope } from './cross-section.ts';
import { channelWidth } from './edge-kernel.ts';
import { resolveFineStructure } from './fine-structure.ts';
import { needsTable, onsetOf, shellOf, subshellsOf, type Edge } from './shells.ts';
import { KNOT_SPACING } from './spline.ts';
import type { TableSource } from './tables.ts';

export const BACKGROUND = 'background';

export interface EdgeSetup {
  microscope: Microscope;
  /** eV per unit of the axis. */
  electronVolts: number;
  tables?: TableSource;
  /** For every edge: its fine structure and low loss. */
  options: ComponentOptions;
}

type Sourced = Edge & { table?: ComponentOptions };

/** A power law and no edges yet. The model is always binned, so that intensities count electrons. */
export function emptyEelsModel(axes: SignalAxes, ranges?: Range[]): ModelState {
  const components = [{ type: 'PowerLaw', name: BACKGROUND }];
  return completeModel({ binned: true, ranges, components }, axes);
}

/** The edges of one shell: its tabulated subshells if the first is one, or else the hydrogenic. */
function sourcesOf(shell: Edge[], { tables, microscope }: EdgeSetup): Sourced[] {
  const sourced = shell.map((edge) => ({ ...edge, table: tables?.(edge.name, microscope) }));
  return sourced[0].table
    ? sourced.filter(({ table }) => table)
    : shell.filter(({ hydrogenic }) => hydrogenic);
}

/** The shells of an element, or that of an edge, which start in range and have a cross-section. */
function shellsOf(wanted: string, range: [number, number], setup: EdgeSetup): Sourced[][] {
  const [given, ...rest] = wanted.trim().split('_');
  const { symbol } = elementOf(given);
  const name = [symbol, ...rest].join('_');
  const span = `the fit range, ${range.map((end) => +end.toPrecision(5)).join(' to ')} eV`;
  const all = subshellsOf(symbol, range);
  if (name !== symbol && !all.some((edge) => edge.name === name))
    throw new InputError(`${name} starts at ${onsetOf(name)} eV, outside ${span}`);
  if (all.length === 0) throw new InputError(`${symbol} has no edge that starts within ${span}`);
  const shells = [...new Set(all.map((edge) => shellOf(edge.name)))]
    .filter((shell) => name === symbol || shell === shellOf(name))
    .map((shell) => all.filter((edge) => shellOf(edge.name) === shell))
    .map((shell) => sourcesOf(shell, setup))
    .filter((shell) => shell.length > 0);
  if (shells.flat().some((edge) => name === symbol || edge.name === name)) return shells;
  throw needsTable(name === symbol ? all[0].name : name);
}

/** Adds the edges of elements, or named ones. A shell's later subshells follow its first. */
export function addEdges(
  model: ModelState,
  axes: SignalAxes,
  wanted: string[],
  setup: EdgeSetup,
): ModelState {
  const { microscope, electronVolts } = setup;
  const energies = selectPoints(axes, model).grid.x.map((x) => x * electronVolts);
  if (energies.length === 0) throw new InputError('the fit range holds no channel of the spectrum');
  const range = extentOf(energies);
  if (range[1] > 500 * microscope.beamEnergy)
    throw new InputError(
      `the fit range ends at ${+range[1].toPrecision(5)} eV, too great a loss for a beam of ${microscope.beamEnergy} keV`,
    );
  // With knots closer than two channels, the data would not determine the spline.
  const knotSpacing = Math.max(KNOT_SPACING, +(2 * channelWidth(energies)).toPrecision(6));
  const present = model.components.map(({ name }) => name);
  const added = new Map<string, ComponentSpec>();
  for (const shell of wanted.flatMap((name) => shellsOf(name, range, setup)))
    for (const { name, onset, table } of shell.filter((edge) => !present.includes(edge.name))) {
      const [first] = shell;
      const later = +((onset - first.onset) / electronVolts).toPrecision(8);
      added.set(name, {
        type: 'EELSEdge',
        name,
        options: {
          edge: name,
          ...microscope,
          electronVolts,
          knotSpacing,
          ...setup.options,
          ...table,
        },
        parameters:
          name === first.name
            ? { intensity: 0 }
            : {
                intensity: { twin: `${first.name}.intensity` },
                onset_energy: { twin: `${first.name}.onset_energy + ${later}` },
              },
      });
    }
  const edges = [...added].sort(([a], [b]) => onsetOf(a) - onsetOf(b)).map(([, edge]) => edge);
  const components = [...model.components, ...edges];
  return resolveFineStructure(completeModel({ ...model, components }, axes), axes);
}
