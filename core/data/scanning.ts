import { shortNumber } from './units.ts';

/** How a probe microscope was set for a scan. What the file does not state beyond doubt is left out. */
export interface Scanning {
  /** In V. */
  bias?: number;
  /** The electrode that `bias` is the potential of, where the file says. */
  biasOn?: 'tip' | 'sample';
  /** What the feedback held constant, in a unit without a prefix, such as 'A', 'V' or '%'. */
  setpoint?: { value: number; unit: string };
  /** Of the tip along a line, in m/s. */
  speed?: number;
  /** ISO 8601 without a time zone, as the instrument's clock read: '2021-02-24T23:29:37'. */
  date?: string;
}

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M'];
const PREFIXED_UNITS = ['V', 'A', 'N', 'Hz', 'm', 'm/s'];

/** Four significant digits, with the prefix that leaves 1 to 999: "50 pA". */
export function formatSetting(value: number, unit: string): string {
  const rounded = Number(value.toPrecision(4));
  const thousands = Math.floor(Number(rounded.toExponential().split('e')[1]) / 3);
  const prefix = PREFIXES[thousands + PREFIXES.indexOf('')];
  if (prefix === undefined || !PREFIXED_UNITS.includes(unit))
    return `${shortNumber(rounded)} ${unit}`;
  return `${shortNumber(rounded / 1000 ** thousands)} ${prefix}${unit}`;
}

/** Names and values, as the window and the command line show them. */
export function scanningFacts(scanning: Scanning = {}): [name: string, value: string][] {
  const { bias, biasOn, setpoint, speed, date } = scanning;
  const biasName = biasOn ? { tip: 'Tip bias', sample: 'Sample bias' }[biasOn] : 'Bias';
  return Object.entries({
    [biasName]: bias !== undefined && formatSetting(bias, 'V'),
    Setpoint: setpoint && formatSetting(setpoint.value, setpoint.unit),
    Speed: speed && formatSetting(speed, 'm/s'),
    Date: date?.replace('T', ' '),
  }).filter((fact): fact is [string, string] => Boolean(fact[1]));
}
