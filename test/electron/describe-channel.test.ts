import { expect, test } from 'vitest';
import { describeChannel } from '../../electron/main/sessions.ts';

test('a line scan keeps its step, but only if that is a length', () => {
  const stepOf = (unit: string) => {
    const axes = [
      { size: 4, offset: 0, scale: -2e-9, unit },
      { size: 8, offset: 0, scale: 1, unit: 'eV' },
    ];
    const dataset = { name: '', unit: '', signal: 'spectrum', axes, data: new Uint8Array(32) };
    return describeChannel(0, { dataset, source: { frame: 0 } } as never).columnStep;
  };
  expect([stepOf('m'), stepOf('s')]).toEqual([2e-9, undefined]);
});
