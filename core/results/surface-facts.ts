import { formatMeasured, formatQuantity, shortNumber } from '../data/units.ts';
import type { Patches, Surface } from '../terraces/surface/measure-surface.ts';
import type { CsvTable } from './csv-tables.ts';

function patchFacts(name: string, { count, coverage }: Patches): [string, string][] {
  return count > 0 ? [[name, `${count}, covering ${shortNumber(100 * coverage, 2)} %`]] : [];
}

/** What could be told of the surface, as names and values. */
export function surfaceFacts(surface: Surface, unit: string): [string, string][] {
  const { sq, sa, terraceWidth: width, miscut } = surface;
  const facts: ([string, string] | false | null)[] = [
    sq >= 0 && ['Roughness', `Sq ${formatQuantity(sq, unit)}, Sa ${formatQuantity(sa, unit)}`],
    width && [
      'Terrace width',
      `${formatMeasured(width.mean, width.std, 'm')}, spread ${formatQuantity(width.spread, 'm')}`,
    ],
    miscut && [
      'Miscut',
      `${formatMeasured(miscut.angle, miscut.std, '')}°, downhill at ${miscut.direction.toFixed(1)}°`,
    ],
    ...patchFacts('Islands', surface.islands),
    ...patchFacts('Pits', surface.pits),
  ];
  return facts.flatMap((fact) => (fact ? [fact] : []));
}

export const roughnessTable = ({ terraces }: Surface, unit: string): CsvTable => ({
  columns: ['label', 'sq', 'sa', 'unit'],
  rows: terraces.map(({ sq, sa }, k) => [k + 1, sq, sa, unit]),
});

/** Each island and then each pit, largest first. The area is NaN without a pixel size. */
export function patchList({
  islands,
  pits,
}: Surface): { kind: string; number: number; pixels: number; area: number }[] {
  return Object.entries({ island: islands, pit: pits }).flatMap(([kind, { pixels, areas }]) =>
    pixels.map((count, i) => ({ kind, number: i + 1, pixels: count, area: areas?.[i] ?? NaN })),
  );
}

export const patchTable = (surface: Surface): CsvTable => ({
  columns: ['kind', 'number', 'pixels', 'area', 'unit'],
  rows: patchList(surface).map(({ kind, number, pixels, area }) => [
    kind,
    number,
    pixels,
    area,
    'm^2',
  ]),
});
