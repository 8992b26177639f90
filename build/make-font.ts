// Writes assets/font: the widths and outlines of the letters that figures are laid out and drawn with.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import opentype from 'opentype.js';
import { ROOT } from './bundle-node.ts';

const SOURCE = join(ROOT, 'node_modules/@fontsource/arimo');
/** Printable ASCII and Latin-1, Greek, and the dashes, quotes and minus sign of typeset text. */
const WANTED = /[ -~¡-ÿΑ-Ωα-ω–—‘’“”…−]/;
const EM = 1000;

const glyphs: Record<string, [number, string]> = {};
for (const subset of ['latin', 'greek']) {
  const file = readFileSync(join(SOURCE, `files/arimo-${subset}-400-normal.woff`));
  const font = opentype.parse(Uint8Array.from(file).buffer);
  for (let code = 0; code < 0x2300; code++) {
    const letter = String.fromCharCode(code);
    if (!WANTED.test(letter) || font.charToGlyphIndex(letter) <= 0) continue;
    const glyph = font.charToGlyph(letter);
    const outline = glyph.getPath(0, 0, EM).commands.map((step) => {
      if (step.type === 'C') throw new Error('figures draw only quadratic curves');
      if (step.type === 'Z') return '';
      const places = step.type === 'Q' ? [step.x1, step.y1, step.x, step.y] : [step.x, step.y];
      return step.type + places.map(Math.round).join(' ');
    });
    glyphs[letter] = [
      Math.round(((glyph.advanceWidth ?? 0) * EM) / font.unitsPerEm),
      outline.join(''),
    ];
  }
}
writeFileSync(join(ROOT, 'assets/font/glyphs.json'), `${JSON.stringify({ em: EM, glyphs })}\n`);
copyFileSync(join(SOURCE, 'LICENSE'), join(ROOT, 'assets/font/LICENSE.txt'));
