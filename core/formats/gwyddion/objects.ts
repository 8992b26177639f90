// Gwyddion's serialisation: an object is its type's name, its size and its named, typed items.
import { InputError } from '../../data/errors.ts';
import { checkDataLength, viewOf } from '../bytes.ts';
import { decodeHeader } from '../text.ts';

/** An array of doubles stays as its bytes until it is needed. Other arrays are passed over. */
export type Item = number | string | Uint8Array | GwyObject | undefined;

export class GwyObject {
  readonly items = new Map<string, Item>();
  readonly type: string;

  constructor(type: string) {
    this.type = type;
  }

  number(key: string): number {
    const item = this.items.get(key);
    return typeof item === 'number' ? item : NaN;
  }

  text(key: string): string {
    const item = this.items.get(key);
    return typeof item === 'string' ? item : '';
  }

  child(key: string): GwyObject | undefined {
    const item = this.items.get(key);
    return item instanceof GwyObject ? item : undefined;
  }
}

export const damaged = (cause: string): InputError =>
  new InputError(`the Gwyddion file is damaged: ${cause}`);

const MOST_LEVELS = 32;
const SKIPPED_ARRAYS: Record<string, number> = { C: 1, I: 4, Q: 8 };

/** Gwyddion 1's containers put GLib's number for an item's type before its name. */
const OLD_TYPES: Record<number, string> = {
  16: 'c',
  20: 'b',
  24: 'i',
  40: 'q',
  60: 'd',
  64: 's',
  80: 'o',
};

export function parseObject(bytes: Uint8Array, old: boolean): GwyObject {
  return new Cursor(bytes, old, 0).object();
}

class Cursor {
  private rest: Uint8Array;
  private readonly old: boolean;
  private readonly depth: number;

  constructor(bytes: Uint8Array, old: boolean, depth: number) {
    if (depth > MOST_LEVELS) throw damaged('its objects are nested too deeply');
    this.rest = bytes;
    this.old = old;
    this.depth = depth;
  }

  object(): GwyObject {
    const object = new GwyObject(this.string());
    const body = new Cursor(this.take(this.count()), this.old, this.depth + 1);
    const typeFirst = this.old && object.type === 'GwyContainer';
    while (body.rest.length > 0) {
      const oldType = typeFirst ? (OLD_TYPES[body.count()] ?? '') : undefined;
      const name = body.string();
      object.items.set(name, body.item(oldType ?? String.fromCharCode(body.take(1)[0])));
    }
    return object;
  }

  private take(length: number): Uint8Array {
    if (this.depth === 0) checkDataLength(this.rest.length, length);
    if (length > this.rest.length) throw damaged('an item is larger than the object it is in');
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  private count(): number {
    return viewOf(this.take(4)).getUint32(0, true);
  }

  private string(): string {
    const end = this.rest.indexOf(0);
    return decodeHeader(this.take((end < 0 ? this.rest.length : end) + 1).subarray(0, -1));
  }

  private item(type: string): Item {
    if (type === 'b' || type === 'c') return this.take(1)[0];
    if (type === 'i') return this.count() | 0;
    if (type === 'q') return Number(viewOf(this.take(8)).getBigInt64(0, true));
    if (type === 'd') return viewOf(this.take(8)).getFloat64(0, true);
    if (type === 's') return this.string();
    if (type === 'o') return this.object();
    if (type === 'D') return this.take(8 * this.count());
    if (type === 'S') for (let left = this.count(); left > 0; left--) this.string();
    else if (type === 'O') for (let left = this.count(); left > 0; left--) this.object();
    else if (type in SKIPPED_ARRAYS) this.take(SKIPPED_ARRAYS[type] * this.count());
    else throw damaged('an item is of no known type');
    return undefined;
  }
}
