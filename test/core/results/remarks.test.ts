import { expect, it } from 'vitest';
import { remarksOf } from '../../../core/results/remarks.ts';
import type { Diagnostic } from '../../../core/terraces/types.ts';

it('says each message once, and keeps all the places that it was said of', () => {
  const [top, bottom] = [0, 9].map((y) => ({ x: 0, y, width: 4, height: 1 }));
  const diagnostics: Diagnostic[] = [
    { code: 'a', severity: 'info', message: 'Hum.' },
    { code: 'b', severity: 'warning', message: 'A jump.', places: [top] },
    { code: 'b', severity: 'warning', message: 'A jump.', places: [bottom] },
  ];
  expect(remarksOf({ diagnostics, warnings: ['Cut short.', 'A jump.', 'A jump.'] })).toMatchObject({
    warnings: [{ message: 'A jump.', places: [top, bottom] }, { message: 'Cut short.' }],
    notes: [{ message: 'Hum.' }],
  });
  expect(diagnostics[1].places).toEqual([top]);
});
