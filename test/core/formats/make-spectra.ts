import fc from 'fast-check';
import { File, ready } from 'h5wasm';
import { expect } from 'vitest';
import type { FileContents } from '../../../core/data/dataset.ts';
import { InputError } from '../../../core/data/errors.ts';

export const ramp = (length: number) => Array.from({ length }, (_, n) => n);

/** A string is text, a number a double, a typed array 16-bit data, and an array a nameless group. */
type Tag = string | number | Int16Array | Tag[] | { [name: string]: Tag };

export function makeDm(root: Tag, version: 3 | 4, littleEndian = true) {
  const big = (value: number, bytes: number) =>
    Buffer.from(value.toString(16).padStart(2 * bytes, '0'), 'hex');
  const count = (value: number) => big(value, version === 4 ? 8 : 4);
  const data = (info: number[], bytes: Buffer) => {
    const ordered = littleEndian ? bytes : info.length === 1 ? bytes.swap64() : bytes.swap16();
    return Buffer.concat([Buffer.from('%%%%'), ...[info.length, ...info].map(count), ordered]);
  };
  const encode = (tag: Tag): [number, Buffer] => {
    if (typeof tag === 'number') return [21, data([7], Buffer.from(Float64Array.of(tag).buffer))];
    if (typeof tag === 'string')
      return [21, data([20, 4, tag.length], Buffer.from(tag, 'utf16le'))];
    if (tag instanceof Int16Array) {
      return [21, data([20, 2, tag.length], Buffer.from(tag.slice().buffer))];
    }
    const entries = Object.entries(tag).map(([key, child]) => {
      const name = Buffer.from(Array.isArray(tag) ? '' : key, 'latin1');
      const [kind, body] = encode(child);
      const length = version === 4 ? [count(body.length)] : [];
      return Buffer.concat([big(kind, 1), big(name.length, 2), name, ...length, body]);
    });
    return [20, Buffer.concat([big(0, 2), count(entries.length), ...entries])];
  };
  const [, body] = encode(root);
  return Buffer.concat([big(version, 4), count(body.length), big(Number(littleEndian), 4), body]);
}

/** A 3 × 2 EDS map of 4 channels that counts up from 0. */
export async function makeHspy(shape = [3, 2, 4]) {
  const { FS } = await ready;
  const file = new File('/made', 'w', { libver: ['earliest', 'v110'] });
  const signal = file.create_group('Experiments').create_group('Map');
  signal.create_dataset({
    name: 'data',
    data: new Uint32Array(shape[0] * shape[1] * shape[2]).map((_, n) => n),
    shape,
    chunks: [2, 2, shape[2]],
    compression: 'gzip',
    compression_opts: 1,
  });
  shape.forEach((size, i) => {
    const axis = signal.create_group(`axis-${i}`);
    const traits = { size, offset: 1, scale: 2, units: i < 2 ? 'nm' : 'keV', navigate: +(i < 2) };
    for (const [key, value] of Object.entries(traits)) axis.create_attribute(key, value);
  });
  const metadata = signal.create_group('metadata');
  metadata.create_group('Signal').create_attribute('signal_type', 'EDS_TEM');
  metadata.create_group('Sample').create_dataset({ name: '_list_elements', data: ['Fe', 'Pt'] });
  const microscope = metadata.create_group('Acquisition_instrument').create_group('TEM');
  microscope.create_attribute('beam_energy', 200);
  file.close();
  return FS.readFile('/made') as Uint8Array;
}

type Read = (bytes: Uint8Array) => FileContents | Promise<FileContents>;

async function outcome(read: Read, bytes: Uint8Array) {
  try {
    return await read(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return undefined;
  }
}

/** A file cut anywhere is refused, or still gives all its values. */
export async function expectCutsRefused(read: Read, bytes: Uint8Array) {
  const whole = (await read(bytes)).channels[0].data;
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), async (length) => {
    const file = await outcome(read, bytes.subarray(0, length));
    if (file) expect(file.channels[0].data).toEqual(whole);
  });
  await fc.assert(property, { seed: 4, numRuns: 150 });
}

/** A file with one byte changed is refused, or gives data that fill their axes. */
export async function expectDamageHandled(read: Read, bytes: Uint8Array) {
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
    const file = await outcome(read, Uint8Array.from(bytes).fill(byte, at, at + 1));
    for (const { data, axes } of file?.channels ?? []) {
      expect(data.length).toBe(axes.reduce((product, axis) => product * axis.size, 1));
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 300 });
}
