import type { FileDiagnostic } from '../../../core/data/dataset.ts';

export const codesOf = (diagnostics: FileDiagnostic[]): string[] =>
  diagnostics.map(({ code }) => code);
