import { distance } from 'fastest-levenshtein';
import { warning, type BaseDiagnostic } from './diagnostic.ts';

export interface OptionNames {
  known: readonly string[];
  /** Another package's spellings, each with the option that does its job here. */
  foreign?: Readonly<Record<string, string>>;
}

const plain = (name: string): string => name.toLowerCase().replaceAll(/[_-]/g, '');

/** A warning for each key that would otherwise be ignored in silence, with the nearest known one. */
export function unknownOptions(
  options: object | undefined,
  { known, foreign = {} }: OptionNames,
  prefix = '',
): (BaseDiagnostic & { option?: string })[] {
  const spellings = [...known.map((name) => [name, name]), ...Object.entries(foreign)];
  return Object.entries(options ?? {})
    .filter(([key, value]) => value !== undefined && !known.includes(key))
    .map(([key]) => {
      const gap = ([spelling]: string[]): number => distance(plain(key), plain(spelling));
      const [, nearest] = spellings.reduce((a, b) => (gap(b) < gap(a) ? b : a));
      const message = `The option "${prefix}${key}" is not known, so it had no effect. The nearest known one is "${prefix}${nearest}".`;
      return warning('unknown-option', message, { option: prefix + key });
    });
}

/** For a function whose result has no place for a diagnostic. */
export function warnOnConsole(diagnostics: readonly BaseDiagnostic[]): void {
  for (const { message } of diagnostics) console.warn(`Ledge: ${message}`);
}
