import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { previewPng } from '../../../core/figures/preview.ts';
import { reportPage } from '../../../core/figures/report-page.ts';

test('a preview has the sample’s true shape, and no colour where nothing was scanned', () => {
  const heights = { width: 2, height: 2, data: Float64Array.of(0, 1, NaN, 1) };
  const { width, height, data } = decode(previewPng(heights, 2));
  const [low, high, none] = [
    [68, 1, 84, 255],
    [253, 231, 37, 255],
    [0, 0, 0, 0],
  ];
  expect([width, height]).toEqual([2, 4]);
  expect([...data]).toEqual([low, high, low, high, none, high, none, high].flat());
});

test('a preview of a large scan is 1024 pixels on its longer side', () => {
  const data = new Float32Array(3000 * 30).map((_, n) => n);
  expect(decode(previewPng({ width: 3000, height: 30, data }))).toMatchObject({
    width: 1024,
    height: 10,
  });
});

test('no text can add markup to a report', () => {
  const pageOf = (text: string) =>
    reportPage({
      title: text,
      subtitle: text,
      verdict: text,
      notes: [text],
      headline: text,
      methods: text,
      warnings: [text],
      figures: [{ caption: text, png: new Uint8Array(3) }],
      tables: [{ title: text, headings: [text], rows: [[text]] }],
      settings: [[text, text]],
    });
  const markup = (page: string) => page.replace(/[^<>"]/g, '');
  const awkward = fc.string({ unit: fc.constantFrom(...'<>&"\'/:=\n b'), minLength: 1 });
  fc.assert(
    fc.property(awkward, (text) => {
      expect(markup(pageOf(text))).toBe(markup(pageOf('plain')));
      const title = /<h1>([^]*)<\/h1>/.exec(pageOf(text))![1];
      expect(title.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(text);
    }),
    { seed: 1 },
  );
});
