import type { Diagnosed } from '../../core/fitting/diagnostics.ts';

export const codesOf = ({ diagnostics }: Diagnosed): string[] =>
  diagnostics.map(({ code }) => code);
