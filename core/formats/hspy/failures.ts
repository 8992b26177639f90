import { InputError } from '../../data/errors.ts';

/** HDF5 reports a stack of messages, in which the first of these to be found names the cause. */
const CAUSES: [RegExp, string][] = [
  [/truncated file|addr overflow/i, 'the file is cut short: HDF5 cannot read it'],
  [
    /filter.*not (registered|available)|plugin/i,
    'its data are compressed in a way that Ledge does not read; save it with gzip',
  ],
  [
    /out of memory|\bOOM\b|enlarge memory|allocation failed|(unable to|can't) allocate/i,
    'there is not enough memory for HDF5 to read it; save it in smaller chunks, or save a part of it',
  ],
  [
    /already open for write/i,
    'the program that wrote the file has not closed it; close it there, or save it again',
  ],
  [/external (file|link|raw)/i, 'its data are kept in other files'],
  [/HDF5-DIAG/, 'the file is damaged: HDF5 cannot read it'],
];

/** A failure of the disk stays as it is, for the caller to name. */
export function explainHdf5Error(error: unknown): unknown {
  if (error instanceof InputError || (error instanceof Error && 'syscall' in error)) return error;
  const text = error instanceof Error ? error.message : String(error);
  const message =
    CAUSES.find(([pattern]) => pattern.test(text))?.[1] ??
    'HDF5 cannot read the file: it is damaged, or uses a part of HDF5 that Ledge does not read';
  return new InputError(message, { cause: error });
}
