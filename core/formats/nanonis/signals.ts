import type { Location } from '../../data/dataset.ts';
import { siUnit, type Conversion } from '../units.ts';

/** The unit in a title such as `Current [bwd] (A)` or `Current (A) [filt]`. */
export function unitOf(title: string): Conversion {
  const stated = /\(([^()]*)\)(?:\s*\[[^[\]]*\])*\s*$/.exec(title)?.[1] ?? '';
  return siUnit(stated);
}

/** The forward current, averaged if the sweep was repeated; but a resonance curve's amplitude. */
export function mainSignal(titles: string[], swept = ''): number {
  const wanted = [
    ...(/^Frequency/i.test(swept) ? [/^(OC \w+ )?Amplitude/i] : []),
    /^Current \[AVG\] \(\w+\)$/i,
    /^Current \(\w+\)$/i,
    /^Current/i,
  ];
  const found = wanted.map((pattern) => titles.findIndex((title) => pattern.test(title)));
  return found.find((index) => index >= 0) ?? 0;
}

/** Nanonis gives the centre of a frame, and turns it clockwise. */
export function frameLocation(x: number, y: number, clockwise: number): { location?: Location } {
  if (!Number.isFinite(x + y + clockwise)) return {};
  return { location: { centre: [x, y], angle: 0 - clockwise } };
}
