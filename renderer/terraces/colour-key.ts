import type { LevelReport } from '../../core/terraces/types.ts';
import type { ChannelInfo, Layer } from '../../electron/ipc/types.ts';
import type { ColourKey } from '../figures/keys.ts';
import { categoryColour, type ColourMap } from '../../core/figures/colours.ts';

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
    const quantity = ['m', ''].includes(unit) ? 'Height' : name;
    return { title: layer === 'residual' ? 'Residual' : quantity, unit };
  }
  const swatches = (report?.terraces ?? []).map((_, k) => ({
    colour: categoryColour(k),
    label: String(k + 1),
  }));
  const pale = { colour: `${categoryColour(0)}50`, label: 'left out' };
  return {
    title: 'Terrace',
    swatches: [...swatches.reverse(), ...(report?.approach === 'hands-free' ? [pale] : [])],
  };
}
