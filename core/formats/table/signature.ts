import { HEAD_BYTES, headLines } from '../spectra/signatures.ts';
import { errorsAsNaN } from './error-cells.ts';

/** Two lines of only numbers (one if very long or below comments), or most lines with two numbers. */
export function isTable(bytes: Uint8Array): boolean {
  const lines = headLines(bytes).map(errorsAsNaN);
  if (/^(\{|\[($|[{[])|<[?!a-z])/i.test(lines.find(Boolean) ?? '')) return false;
  const rows = lines.filter(
    (line) => /\d/.test(line) && !/[^\d\s.,;|"'e+−-]/i.test(line.replace(/nan|inf|#?n\/?a/gi, '')),
  );
  const labelled = lines.filter((line) =>
    /(^|[,;\t])[\d.e+-]+[,;\t]-?\d[\d.e+-]*([,;\t]|$)/i.test(line),
  );
  return (
    rows.length >= (lines[0]?.startsWith('#') ? 1 : 2) ||
    labelled.length >= Math.max(2, lines.length / 2) ||
    rows[0]?.length > HEAD_BYTES / 4
  );
}
