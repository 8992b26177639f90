import { InputError } from './errors.ts';

const LENGTH_EXPONENTS: [RegExp, number][] = [
  [/^(fm|femtomet(er|re)s?)$/, -15],
  [/^(pm|picomet(er|re)s?)$/, -12],
  [/^(å|[aå]ngstr[oö]e?ms?)$/, -10],
  [/^(nm|nanomet(er|re)s?)$/, -9],
  [/^([uμ]m|microns?|micromet(er|re)s?)$/, -6],
  [/^(mm|millimet(er|re)s?)$/, -3],
  [/^(cm|centimet(er|re)s?)$/, -2],
  [/^(m|met(er|re)s?)$/, 0],
];

/** Metres in one of `unit`, or undefined when it is no length. */
export function metresPer(unit: string): number | undefined {
  // NFKC folds the micro and ångström signs into the letters they look like.
  const name = unit.normalize('NFKC').trim().toLowerCase();
  const match = LENGTH_EXPONENTS.find(([pattern]) => pattern.test(name));
  return match && Number(`1e${match[1]}`);
}

/** A value times `factor` is in `unit`. */
export interface DisplayScale {
  factor: number;
  unit: string;
}

const PREFIXES = { G: 1e-9, M: 1e-6, k: 1e-3, '': 1, m: 1e3, µ: 1e6, n: 1e9, p: 1e12, f: 1e15 };
type Prefix = keyof typeof PREFIXES;

/** The prefixes that microscopists use with each unit, from the largest. */
const USUAL_PREFIXES = new Map<string, Prefix[]>([
  ['m', ['', 'm', 'µ', 'n', 'p']],
  ['A', ['', 'm', 'µ', 'n', 'p', 'f']],
  ['V', ['k', '', 'm', 'µ', 'n']],
  ['N', ['', 'm', 'µ', 'n', 'p']],
  ['S', ['', 'm', 'µ', 'n', 'p']],
  ['Hz', ['M', 'k', '', 'm']],
  ['Pa', ['G', 'M', 'k', '']],
]);

/** A ratio, such as m/s, takes the prefix on its numerator. */
const scalesOf = (unit: string): DisplayScale[] =>
  (USUAL_PREFIXES.get(unit.split('/')[0]) ?? ['' as const]).map((prefix) => ({
    factor: PREFIXES[prefix],
    unit: prefix + unit,
  }));

/** The unit in which a value of this size reads best: nm, pA, mV. Other units stay as they are. */
export function displayScale(magnitude: number, unit: string): DisplayScale {
  const size = Number.isFinite(magnitude) ? Math.abs(magnitude) : 0;
  if (size === 0 && unit !== 'm') return { factor: 1, unit };
  const scales = scalesOf(unit);
  return scales.find(({ factor }) => size * factor >= 0.99995) ?? scales[scales.length - 1];
}

const withUnit = (text: string, unit: string): string => (unit ? `${text} ${unit}` : text);

/** Four significant digits: "220.6 pm". NaN is a dash. */
export function formatQuantity(value: number, unit: string): string {
  if (Number.isNaN(value)) return '–';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const scale = displayScale(value, unit);
  const rounded = Number((value * scale.factor).toPrecision(4));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return withUnit(plain ? String(rounded) : rounded.toExponential(), scale.unit);
}

/** Rounded to the error, which keeps two digits if it starts with 1 or 2: "220.6 ± 0.4 pm". */
export function formatMeasured(value: number, std: number, unit: string): string {
  if (!Number.isFinite(value) || !Number.isFinite(std) || std <= 0) {
    return formatQuantity(value, unit);
  }
  const scale = displayScale(Math.max(Math.abs(value), std), unit);
  const [shown, error] = [value * scale.factor, std * scale.factor];
  const [leading, exponent] = error.toExponential(1).split('e').map(Number);
  const lastPlace = leading < 3 ? exponent - 1 : exponent;
  const order = Math.floor(Math.log10(Math.max(Math.abs(shown), error)));
  const power = order < -4 || order > 6 ? order : 0;
  const decimals = Math.min(20, Math.max(0, power - lastPlace));
  const round = (x: number): string =>
    (Math.round(x / 10 ** lastPlace) * 10 ** (lastPlace - power)).toFixed(decimals);
  const text = `${round(shown)} ± ${round(error)}`;
  return withUnit(power === 0 ? text : `(${text})e${power}`, scale.unit);
}

const NUMBER_THEN_SUFFIX = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/iu;

/** Reads "0.22" or "220pm" as a number in `unit`, the unit of the data. */
export function parseLength(text: string, unit: string): number {
  const [, digits, suffix] = NUMBER_THEN_SUFFIX.exec(text.trim().replace('−', '-')) ?? [];
  const value = Number(digits);
  if (!Number.isFinite(value)) {
    throw new InputError(`"${text}" is not a length: write it like 0.22 or 220pm`);
  }
  if (suffix === '' || suffix === unit) return value;
  const prefixed = scalesOf(unit).find((scale) => scale.unit === suffix.replace(/^[uμ]/, 'µ'));
  if (prefixed) return Number((value / prefixed.factor).toPrecision(15));
  const metres = metresPer(suffix === 'A' ? 'Å' : suffix);
  if (metres === undefined) {
    throw new InputError(`"${suffix}" is not a unit of length: use pm, Å, nm, um, mm or m`);
  }
  if (unit !== 'm') {
    throw new InputError(
      `the file gives no unit of length, so write "${text}" without one, in the file's own numbers`,
    );
  }
  return Number((value * metres).toPrecision(15));
}

/** The shortest text for a number, without the noise that a change of unit leaves behind. */
export function shortNumber(value: number, digits = 10): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e9) ? rounded.toExponential() : String(rounded);
}
