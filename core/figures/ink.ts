import { InputError } from '../data/errors.ts';

/** Figures go on white paper, so the window's named colours are those of its light theme. */
const NAMED: Record<string, string | undefined> = {
  '--text': '#1c2329',
  '--muted': '#3c454e',
  '--line': '#c9cfd6',
  '--accent': '#0b66b3',
  '--danger': '#a8261b',
  '--sound': '#17693a',
  '--warning': '#7a4f00',
};

/** Red, green and blue to 255, and opacity to 1, of a colour in hex, as rgb() or by its name above. */
export function inkOf(colour: string): number[] {
  const text = NAMED[/--\w+/.exec(colour)?.[0] ?? ''] ?? colour;
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) {
    const digits = text.length > 5 ? text.slice(1) : text.slice(1).replace(/./g, '$&$&');
    const [red, green, blue, alpha = 255] = (digits.match(/../g) ?? []).map((pair) =>
      parseInt(pair, 16),
    );
    return [red, green, blue, alpha / 255];
  }
  const parts = /^rgba?\(([\d., /]+)\)$/.exec(text)?.[1].match(/[\d.]+/g) ?? [];
  if (parts.length < 3) throw new InputError(`"${colour}" is not a colour: write it like #0072b2`);
  const [red, green, blue, alpha = 1] = parts.map(Number);
  return [red, green, blue, alpha];
}

export const withOpacity = (colour: string, opacity: number): string =>
  `rgba(${[...inkOf(colour).slice(0, 3), opacity].join(', ')})`;
