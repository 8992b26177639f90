import { formatMeasured, formatQuantity, shortNumber } from '../data/units.ts';
import type { Patches, Surface } from '../terraces/surface/measure-surface.ts';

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
