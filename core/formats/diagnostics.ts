import { conductanceOf } from '../data/conductance.ts';
import type { DataFile, FileContents, FileDiagnostic } from '../data/dataset.ts';
import { warningsOf } from '../data/diagnostic.ts';

/** Pages and channels often share a fault, which is said once. */
export function withoutRepeats(diagnostics: FileDiagnostic[]): FileDiagnostic[] {
  return [...new Map(diagnostics.map((found) => [found.message, found])).values()];
}

/** Readers give only diagnostics, so the warnings cannot differ from them. Tunnelling spectra gain their derivative. */
export function toDataFile(contents: FileContents, more: FileDiagnostic[] = []): DataFile {
  const diagnostics = [...contents.diagnostics, ...more];
  const conductance = conductanceOf(contents.channels[contents.defaultChannel]);
  const channels = conductance ? [...contents.channels, conductance] : contents.channels;
  return { ...contents, channels, warnings: warningsOf(diagnostics), diagnostics };
}
