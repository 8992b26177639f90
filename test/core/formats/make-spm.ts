import fc from 'fast-check';
import { deflateSync } from 'node:zlib';
import { expect } from 'vitest';
import { InputError, readBytes } from '../../../core/formats/index.ts';

/** Pictures of 3 × 2 pixels, holding 1…6, 7…12 and so on. */
export const counting = (pictures: number) => Array.from({ length: 6 * pictures }, (_, n) => n + 1);

const floats = (values: number[]) => Buffer.from(Float32Array.from(values).buffer);

export function makeSxm(
  values = counting(4),
  changes: Record<string, string> = {},
  encoding: BufferEncoding = 'latin1',
  newline = '\n',
) {
  const fields = {
    NANONIS_VERSION: '2',
    SCANIT_TYPE: '     FLOAT      MSBFIRST',
    SCAN_PIXELS: '    3    2',
    SCAN_RANGE: '  3.000000E-9   4.000000E-9',
    SCAN_DIR: 'down',
    COMMENT: 'Höhe in µm',
    DATA_INFO: '\tChannel\tName\tUnit\tDirection\n\t0\tCurrent\tA\tboth\n\t14\tZ\tm\tboth\n',
    ...changes,
  };
  const lines = Object.entries(fields).map(([key, value]) => `:${key}:\n${value}\n`);
  const header = `${lines.join('')}:SCANIT_END:\n\n\n\x1a\x04`.replaceAll('\n', newline);
  const data = fields.SCANIT_TYPE.includes('MSB') ? floats(values).swap32() : floats(values);
  return Buffer.concat([Buffer.from(header, encoding), data]);
}

/** One count is 1 Å of height and 10 V / 2¹⁹ / 10⁹ Ω of current. */
export function makeDat(
  variant: string,
  values = counting(4),
  changes: Record<string, string> = {},
) {
  const fields = {
    'DAC-Type': '20bit',
    'Titel / Titel': 'Höhe in Å',
    'Num.X / Num.X': '3',
    'Num.Y / Num.Y': '2',
    'GainZ / GainZ': '10',
    'Gainpreamp / GainPre 10^': '9',
    'Channels / Channels': '4',
    'Channelselectval / Channelselectval': '3',
    'Length x[A]': '30.0',
    'Length y[A]': '40.0',
    ZPiezoconst: ' 5242.88',
    ...changes,
  };
  const lines = Object.entries(fields).map(([key, value]) => `${key}=${value}\r\n`);
  const header = Buffer.alloc(16384);
  header.write(`[${variant}]\r\n${lines.join('')}`, 'latin1');
  const samples = [0, ...values];
  const plain =
    variant === 'Parameter' ? Buffer.from(Int16Array.from(samples).buffer) : floats(samples);
  return Buffer.concat([header, variant === 'Paramco32' ? deflateSync(plain) : plain]);
}

export async function expectEveryCutRefused(bytes: Buffer) {
  for (let cut = 1; cut <= bytes.length; cut += cut < 400 ? 1 : 97) {
    await expect(readBytes(bytes.subarray(0, -cut), 'cut')).rejects.toThrow(InputError);
  }
}

/** Changes bytes of the header's text and of the data. The file is refused, or is whole in shape. */
export function expectCorruptionHandled(bytes: Buffer) {
  const change = fc.tuple(
    fc.integer({ min: -100, max: 300 }),
    fc.oneof(fc.nat(255), fc.integer({ min: 45, max: 57 })),
  );
  const property = fc.asyncProperty(
    fc.array(change, { minLength: 1, maxLength: 3 }),
    async (changes) => {
      const copy = Buffer.from(bytes);
      for (const [at, value] of changes) copy[(at + copy.length) % copy.length] = value;
      const file = await readBytes(copy, 'changed').catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        return undefined;
      });
      for (const { data, axes } of file?.channels ?? [])
        expect(data).toHaveLength(axes[0].size * axes[1].size);
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 400 });
}
