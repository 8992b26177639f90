import { appendFileSync, writeFileSync } from 'node:fs';

/** Where the peak of a pixel lies, as a fraction of the spectrum. */
export const centreAt = (x, y, side) => 0.45 + (0.06 * x + 0.04 * y) / side;

/** A 16-bit Ripple map of one noisy peak on an offset. Pixel 2, 1 is empty. */
export function writeMap(header: string, side: number, depth: number) {
  const facts = {
    key: 'value',
    width: side,
    height: side,
    depth,
    offset: 0,
    'data-length': 2,
    'data-type': 'unsigned',
    'byte-order': 'little-endian',
    'record-by': 'vector',
  };
  writeFileSync(
    header,
    Object.entries(facts)
      .map((fact) => `${fact.join('\t')}\n`)
      .join(''),
  );
  let state = 1;
  const uniform = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  for (let y = 0; y < side; y++) {
    const row = new Uint16Array(side * depth).map((_, n) => {
      const x = Math.floor(n / depth);
      const mean =
        50 + 400 * Math.exp(-((((n % depth) / depth - centreAt(x, y, side)) / 0.04) ** 2) / 2);
      return x === 2 && y === 1 ? 0 : Math.round(mean + Math.sqrt(12 * mean) * (uniform() - 0.5));
    });
    appendFileSync(header.replace(/rpl$/, 'raw'), row);
  }
}
