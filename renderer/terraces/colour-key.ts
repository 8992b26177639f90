import { quantityName } from '../../core/results/quantity-name.ts';
import type { LevelReport } from '../../core/terraces/types.ts';
import type { ChannelInfo, Layer } from '../../electron/ipc/types.ts';
import type { ColourKey } from '../figures/keys.ts';
import { CATEGORY_COUNT, categoryColour, type ColourMap } from '../../core/figures/colours.ts';

export const FIXED_MAPS: Partial<Record<Layer, ColourMap>> = {
  guess: 'grey',
  residual: 'diverging',
};

export function colourKey(
  layer: Layer,
  { name, unit }: ChannelInfo,
  report?: LevelReport,
): ColourKey {
  if (layer !== 'terraces') {
    const quantity = quantityName({ name, unit });
    return { title: layer === 'residual' ? 'Residual' : quantity, unit };
  }
  const terraces = report?.terraces.length ?? 0;
  // Colours repeat, so each is listed once, with the terraces that have it.
  const swatches = Array.from({ length: Math.min(terraces, CATEGORY_COUNT) }, (_, k) => {
    const numbers = [0, 1, 2, 3]
      .map((turn) => k + 1 + turn * CATEGORY_COUNT)
      .filter((number) => number <= terraces);
    const listed = numbers.length > 3 ? [...numbers.slice(0, 2), '…'] : numbers;
    return { colour: categoryColour(k), label: listed.join(', ') };
  });
  const pale = { colour: `${categoryColour(0)}5a`, label: 'pale: left out' };
  return {
    title: 'Terrace',
    swatches: [...swatches.reverse(), ...(report?.approach === 'hands-free' ? [pale] : [])],
  };
}
