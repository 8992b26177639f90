import { expect, test } from 'vitest';
import { parseNumber, parseNumbers } from '../../renderer/controls/parse-number.ts';
import { record, redo, startTimeline, undo } from '../../renderer/shell/undo.ts';

test('one gesture undoes as one edit, and a new edit drops the redo list', () => {
  const dragged = record(record(startTimeline(0), 1, 'drag'), 2, 'drag');
  expect(undo(dragged).present).toBe(0);
  expect(redo(undo(dragged)).present).toBe(2);
  expect(redo(record(undo(dragged), 7)).present).toBe(7);
  expect(undo(startTimeline(0)).present).toBe(0);
});

test('numbers are read as people type them', () => {
  expect(parseNumber(' −1.5E-3 ')).toBe(-0.0015);
  expect(parseNumbers('1, 0; 2 3')).toEqual([1, 0, 2, 3]);
  expect(parseNumbers('4')).toBe(4);
});

test.each(['', '1,000', '0x10', '1e999', '2 pm'])('"%s" is refused, not guessed at', (text) => {
  expect(() => parseNumber(text)).toThrow('Enter a number');
  expect(() => parseNumbers(text)).toThrow('Enter a number');
});

test('a broken rule says what to type', () => {
  expect(() => parseNumber('0', { above: 0 })).toThrow('more than 0');
  expect(() => parseNumber('1.5', { integer: true })).toThrow('whole');
});
