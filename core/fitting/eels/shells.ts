import { InputError } from '../../data/errors.ts';
import { elementOf } from '../elements.ts';
import { hydrogenic } from './hydrogenic.ts';

export interface Edge {
  /** Such as `Mn_L3`. */
  name: string;
  /** In eV. */
  onset: number;
  /** Whether its cross-section needs no table. */
  hydrogenic: boolean;
}

/** The tabulated onset of an edge such as `O_K`, in eV. */
export function onsetOf(edge: string): number {
  const [symbol, ...rest] = edge.split('_');
  const { edges } = elementOf(symbol);
  const onset = new Map(Object.entries(edges)).get(rest.join('_'));
  if (onset !== undefined) return onset;
  throw new InputError(`there is no edge ${edge}; ${symbol} has ${Object.keys(edges).join(', ')}`);
}

/** `Mn_L` for `Mn_L3`. */
export const shellOf = (edge: string): string => edge.replace(/\d$/, '');

/** Every subshell of an element that starts within a range in eV, in order of energy. */
export function subshellsOf(symbol: string, [low, high]: [number, number]): Edge[] {
  const element = elementOf(symbol);
  return Object.entries(element.edges)
    .reverse()
    .map(([subshell, onset = NaN]) => ({
      name: `${element.symbol}_${subshell}`,
      onset,
      hydrogenic: hydrogenic(element, subshell) !== undefined,
    }))
    .filter(({ onset }) => onset >= low && onset < high)
    .sort((a, b) => a.onset - b.onset);
}

/** As `subshellsOf`, but a hydrogenic L3 stands for the whole L shell. */
export function edgesOf(element: string, range: [number, number]): Edge[] {
  const all = subshellsOf(element, range);
  const covered = all.filter((edge) => edge.hydrogenic).map(({ name }) => shellOf(name));
  return all.filter((edge) => edge.hydrogenic || !covered.includes(shellOf(edge.name)));
}

export function needsTable(edge: string): InputError {
  return new InputError(
    `${edge} has no hydrogenic cross-section (only K and L3 do): it needs a .gosh table with /${edge.replace('_', '/')}`,
  );
}
