export interface NumberRule {
  min?: number;
  max?: number;
  /** Exclusive bounds. */
  above?: number;
  below?: number;
  integer?: boolean;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Throws an error that says what to type. A comma is refused: 1,000 is one or a thousand. */
export function parseNumber(text: string, rule: NumberRule = {}): number {
  const plain = text.trim().replaceAll('−', '-');
  const value = Number(plain);
  if (!DECIMAL.test(plain) || !Number.isFinite(value))
    throw new Error('Enter a number, such as 2.5 or 1e-3.');
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = rule;
  if (rule.integer && !Number.isInteger(value)) throw new Error('Enter a whole number.');
  if (value < min) throw new Error(`Enter ${min} or more.`);
  if (value > max) throw new Error(`Enter ${max} or less.`);
  if (value <= above) throw new Error(`Enter more than ${above}.`);
  if (value >= below) throw new Error(`Enter less than ${below}.`);
  return value;
}

/** One number, or a list of them parted by spaces, semicolons or a comma and a space. */
export function parseNumbers(text: string, rule?: NumberRule): number | number[] {
  const values = text
    .trim()
    .split(/,\s+|[;\s]+/)
    .map((part) => parseNumber(part, rule));
  return values.length === 1 ? values[0] : values;
}
