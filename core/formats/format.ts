import type { FileContents } from '../data/dataset.ts';
import type { ScanningReader } from './scanning.ts';

export type Reader = (bytes: Uint8Array, name: string) => FileContents | Promise<FileContents>;

/** How the installers register a kind of file with the system. */
export interface FileType {
  name: string;
  /** Gwyddion's name where it has one, so that both programs are offered for the same file. */
  mime: string;
  /** Endings that a double click may open in Ledge. */
  own?: string[];
  /** Endings that other kinds of file have too. Ledge only joins their "Open with" list. */
  shared?: string[];
  /** First bytes, by which Linux tells the type when the ending does not. */
  magic?: string[];
}

export interface Format {
  name: string;
  /** Without the dot. They serve file dialogs only: the content decides the format. */
  extensions: string[];
  fileTypes?: FileType[];
  matches: (bytes: Uint8Array) => boolean;
  /** A reader is loaded only when a file needs it. */
  load: () => Promise<Reader>;
  /** For a probe microscope: bias, setpoint, speed and date from a channel's `metadata`. */
  scanning?: ScanningReader;
}

/** Matches any of these signatures, one byte to a letter. */
export function startsWith(...signatures: string[]): Format['matches'] {
  return (bytes) =>
    signatures.some((signature) => [...signature].every((c, i) => bytes[i] === c.charCodeAt(0)));
}
