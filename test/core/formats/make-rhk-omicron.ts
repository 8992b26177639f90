const join = (...parts: Uint8Array[]) => Buffer.concat(parts);
const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
const floats = (values: number[]) => Buffer.from(Float32Array.from(values).buffer);
const short = (value: number) => Buffer.from(Uint16Array.of(value).buffer);
const zeros = (length: number) => Buffer.alloc(length);
const wide = (text: string) => Buffer.from(text, 'utf16le');

/** One page: a topography, or with `points` a curve for each of them. */
export function makeSm4(width: number, values: number[], step: number[], points?: number[][]) {
  const units = points ? ['V', '', 'A'] : ['m', 'm', 'm'];
  const texts = ['Signal', '', '', '', '', '08/13/21', '19:08:26', ...units];
  const strings = join(...texts.map((text) => join(short(text.length), wide(text))));
  const table = floats((points ?? []).flatMap(([x, y]) => [0, x, y, 0, 0, 0, 0]));
  const [headerAt, stringsAt] = [154, 358];
  const tableAt = stringsAt + strings.length;
  return join(
    join(short(56), wide('STiMage 005.006 1\0'), ints(1, 1, 12, 0, 0), ints(1, 70, 16)),
    join(ints(1, 1, 0, 0), ints(2, 98, 32), zeros(16), ints(points ? 1 : 0, 0, 2, 6)),
    ints(3, headerAt, 180, 4, tableAt + table.length, 4 * values.length),
    join(short(180), short(texts.length)),
    ints(points ? 38 : 1, 0, points ? 7 : 0, 0, 0, width, values.length / width, 0, 0, 0, 0, 0, 0),
    floats([...step, 2, 0, 1, 3, 10, 0.5, 0.25, 1e-10, 0]),
    join(ints(1, 0, 0, 2), zeros(64)),
    ints(10, stringsAt, strings.length, 8, tableAt, table.length),
    join(strings, table, Buffer.from(Int32Array.from(values).buffer)),
  );
}

const tag = (name: string) => Buffer.from(name).reverse();
const text = (words: string) => join(ints(words.length), wide(words));
const double = (value: number) => join(tag('DOUB'), Buffer.from(Float64Array.of(value).buffer));
const part = (name: string, body: Uint8Array) => join(tag(name), ints(body.length), body);
const block = (name: string, body: Uint8Array) => join(tag(name), ints(body.length, 0, 0), body);
const id = (kind: string, n: number) => join(wide(`${kind} `), ints(n));
const SIGNATURE = Buffer.from('ONTMATRX0101');

export const makeMatrixData = (values: number[], planned = values.length) =>
  join(
    join(SIGNATURE, tag('BKLT'), ints(76 + 4 * values.length, 0, 0, 0)),
    part('DESC', join(zeros(20), ints(planned, values.length), text('SI32'), zeros(16))),
    part('DATA', Buffer.from(Int32Array.from(values).buffer)),
  );

export const makeLog = (...blocks: Uint8Array[]) => join(SIGNATURE, ...blocks);
export const saved = (name: string) => block('BREF', join(ints(0), text(name)));
export const marked = (words: string) => block('MARK', text(words));
export const scannerSet = (settings: Record<string, number>) =>
  join(
    ...Object.entries(settings).map(([key, value]) =>
      block(
        'PMOD',
        join(ints(0), text('XYScanner'), text(key), text('--'), ints(0), double(value)),
      ),
    ),
  );

/** Z and I(V), each (count − 1) / 2, on axes that all run out and back. */
export function channelsOn(x: number[], y: number[], volts: number[]) {
  const axis = (n: number, parent: Uint8Array, name: string) =>
    join(id('A', n), parent, text(`Default::${name}`), text('triangular'));
  const table = (n: number, unit: string, out: number[]) =>
    join(
      join(id('A', n), text(unit), ints(2 * out.length), zeros(16 * out.length)),
      ...[...out, ...out.toReversed()].map(double),
    );
  const terms = join(ints(2), text('Factor'), double(2), text('Offset'), double(1));
  const transfer = (n: number, unit: string) =>
    join(id('C', n), text('TFF_Linear1D'), text(unit), terms);
  const list = join(
    join(zeros(8), ints(3), axis(1, zeros(8), 'XYScanner::Y')),
    join(axis(2, id('A', 1), 'XYScanner::X'), axis(3, zeros(8), 'Spectroscopy::V')),
    join(ints(2), id('C', 4), id('A', 2), text('Z'), text('m')),
    join(id('C', 5), id('A', 3), text('I(V)'), text('A')),
  );
  return block(
    'CCSY',
    join(
      join(ints(0), part('DICT', list)),
      part('SCAN', join(ints(3), table(1, 'm', y), table(2, 'm', x), table(3, 'V', volts))),
      part('XFER', join(transfer(4, 'm'), transfer(5, 'A'))),
    ),
  );
}
