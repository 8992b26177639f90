import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { parameterMap } from '../../../core/fitting/maps/views.ts';
import { loadSession } from '../../../core/jobs/sessions/session-files.ts';

it('opens the maps of version 1', async () => {
  const { fitting } = await loadSession(
    fileURLToPath(new URL('version-1-maps.ledge', import.meta.url)),
  );
  expect(fitting).toMatchObject({
    mapSettings: { strategy: 'multifit', path: 'flyback' },
    mapReport: { fitted: 3 },
  });
  expect(Array.from(fitting!.maps!.status)).toEqual([3, 1, 1, 1]);
  expect(Array.from(parameterMap(fitting!.maps!, 'f.offset').data, Math.fround)).toEqual([
    NaN,
    2,
    5,
    8,
  ]);
});
