// The tables of a levelling, as the window, the PDF and the terminal show them.
import type { Quantities, Quantity } from '../data/quantity.ts';
import { displayScale, formatMeasured, shortNumber, type DisplayScale } from '../data/units.ts';
import {
  DISLOCATION_QUANTITIES,
  OTHER_LEVEL_QUANTITIES,
  RISE_QUANTITIES,
  TERRACE_QUANTITIES,
} from '../terraces/quantities.ts';
import type { LevelReport } from '../terraces/types.ts';
import { quantityName } from './quantity-name.ts';

export interface ShownTable {
  title: string;
  headings: string[];
  hints: (string | undefined)[];
  rows: string[][];
}

type Scale = DisplayScale & { quantity: string };
type Row = Record<string, number>;

/** Signed, and no finer than the step's error or about a thousandth of the step. */
export function formatDeviation(deviation: number, step: number, std: number): string {
  if (!Number.isFinite(deviation)) return '–';
  const power = Math.floor(Math.log10(Math.max(step / 1000, std || 0)));
  const rounded = Math.round(deviation / 10 ** power) * 10 ** power;
  const text = power < 0 && power >= -4 ? rounded.toFixed(-power) : shortNumber(rounded);
  return `${rounded > 0 ? '+' : ''}${text}`;
}

function cellOf(
  row: Row,
  name: string,
  quantity: Quantity,
  { unitStep }: LevelReport,
  { factor }: DisplayScale,
): string {
  const { dimension, error, isDifference } = quantity;
  const value = row[name];
  if (Number.isNaN(value)) return '–';
  if (dimension === 'share') return `${(100 * value).toFixed(1)}%`;
  if (dimension === 'whole') return String(Math.round(value));
  if (dimension === 'plain') return shortNumber(value, 3);
  if (isDifference && unitStep)
    return formatDeviation(value * factor, unitStep.value * factor, unitStep.std * factor);
  return error && value !== 0
    ? formatMeasured(value * factor, row[error] * factor, '')
    : shortNumber(value * factor, 3);
}

function tableOf(
  title: string,
  quantities: Quantities,
  rows: Row[],
  report: LevelReport,
  scale: Scale,
): ShownTable {
  const has = { step: Boolean(report.unitStep), t: report.distribution === 't' };
  const shown = Object.entries(quantities).filter(
    ([, { label, needs }]) => label && (!needs || has[needs]),
  );
  return {
    title,
    headings: [
      '#',
      ...shown.map(([, { label = '', dimension }]) =>
        dimension === 'height' && scale.unit
          ? `${label.replace('Height', scale.quantity)} (${scale.unit})`
          : label,
      ),
    ],
    hints: [undefined, ...shown.map(([, { hint }]) => hint)],
    rows: rows.map((row, k) => [
      String(k + 1),
      ...shown.map(([name, quantity]) => cellOf(row, name, quantity, report, scale)),
    ]),
  };
}

/** One unit for all tables, suited to the first step. */
function scaleOf({ terraces }: LevelReport, unit: string): Scale {
  const size = terraces[1]?.height ?? terraces[0].scale;
  return { ...displayScale(size, unit), quantity: quantityName({ unit }) };
}

export function terracesShown(report: LevelReport, unit: string): ShownTable {
  return tableOf('Terraces', TERRACE_QUANTITIES, report.terraces, report, scaleOf(report, unit));
}

/** The heights that a report has beside its terraces. Rises are shown when they share no step. */
export function findingsShown(report: LevelReport, unit: string): ShownTable[] {
  const { unitStep, rises, otherLevels, dislocations } = report;
  const scale = scaleOf(report, unit);
  return [
    tableOf('Rises', RISE_QUANTITIES, unitStep ? [] : rises, report, scale),
    tableOf('Other levels, not terraces', OTHER_LEVEL_QUANTITIES, otherLevels, report, scale),
    tableOf('Screw dislocations', DISLOCATION_QUANTITIES, dislocations, report, scale),
  ].filter(({ rows }) => rows.length > 0);
}
