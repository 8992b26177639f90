import { displayScale } from '../core/data/units.ts';
import type { HandsFreeOptions, Point } from '../core/terraces/types.ts';

const pixel = ({ x, y }: Point): string => `${Math.round(x)},${Math.round(y)}`;

function length(value: number, unit: string): string {
  const scale = displayScale(value, unit);
  const suffix = unit === 'm' ? scale.unit.replace('µ', 'u') : '';
  return `${Number((value * scale.factor).toPrecision(4))}${suffix}`;
}

/** The flags that give these settings, ready to type. `unit` is that of `stepNear`. */
export function alternativeFlags(settings: HandsFreeOptions, unit: string): string {
  const { stepNear, lineJumps, edgeWidth, merge = [], drop = [] } = settings;
  return [
    ...(stepNear === undefined ? [] : [`--step-near ${length(stepNear, unit)}`]),
    ...(lineJumps === undefined ? [] : [`--line-jumps ${lineJumps}`]),
    ...(['hum', 'scars', 'waviness'] as const)
      .filter((fault) => settings[fault] !== undefined)
      .map((fault) => `--${fault} ${settings[fault] ? 'remove' : 'keep'}`),
    ...(edgeWidth === undefined ? [] : [`--edge-width ${edgeWidth}`]),
    ...merge.map((points) => `--merge ${points.map(pixel).join(':')}`),
    ...drop.map((point) => `--drop ${pixel(point)}`),
  ].join(' ');
}
