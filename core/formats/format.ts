import type { FileContents } from '../data/dataset.ts';

export type Reader = (bytes: Uint8Array, name: string) => FileContents | Promise<FileContents>;

export interface Format {
  name: string;
  /** Without the dot. They serve file dialogs only: the content decides the format. */
  extensions: string[];
  matches: (bytes: Uint8Array) => boolean;
  /** A reader is loaded only when a file needs it. */
  load: () => Promise<Reader>;
}

/** Matches any of these signatures, one byte to a letter. */
export function startsWith(...signatures: string[]): Format['matches'] {
  return (bytes) =>
    signatures.some((signature) => [...signature].every((c, i) => bytes[i] === c.charCodeAt(0)));
}
