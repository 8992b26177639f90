import { withLabels } from './setting-labels.ts';

export const baseName = (path: string): string => path.split(/[\\/]/).filter(Boolean).pop() ?? path;

export const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

/**
 * A message of the core as the window shows it. Those are written to follow "error: ", in lower
 * case and without a full stop, and name settings as the library does.
 */
export function sentence(message: string): string {
  const text = withLabels(message);
  const startsWithWord = /^[a-z]+ /.test(text);
  const capital = startsWithWord ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?!]$/.test(capital) ? capital : `${capital}.`;
}

export const messageOf = (error: unknown): string =>
  sentence(error instanceof Error ? error.message : String(error));

export const describeFailedFit = (error: unknown): string =>
  `The fit failed, and nothing is lost. ${messageOf(error)}`;

export { shortNumber } from '../../core/data/units.ts';
