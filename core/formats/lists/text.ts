import type { Format } from '../format.ts';
import { isTable } from '../table/signature.ts';

/** Text has no signature, so these are tried last. */
export const TEXT_FORMATS: Format[] = [
  {
    name: 'Text (columns or matrix)',
    extensions: ['csv', 'tsv', 'txt', 'xy', 'xyz', 'asc'],
    matches: isTable,
    load: async () => (await import('../table/read.ts')).readTable,
  },
];
