// Nova's point spectra: named blocks, of which index.xml says how the others belong together.
import type { Dataset } from '../../data/dataset.ts';
import { metresPer } from '../../data/units.ts';
import { readDoubles } from '../bytes.ts';
import { linearAxis, squeeze } from '../spectra/axes.ts';
import { allocate } from '../spectra/samples.ts';
import { calibrate, damaged } from '../surface/surface.ts';
import { elements, leaves, parseXml } from '../surface/xml.ts';
import { decodeText, headerNumber } from '../text.ts';
import { siUnit } from '../units.ts';
import { FORMAT, label, longs, part, type Frame } from './frame.ts';

type Fields = Record<string, string>;

/**
 * A channel for each signal, direction and pass, with a spectrum for each point. There are none
 * unless every sweep is of doubles along one evenly stepped axis.
 */
export function readCurves({ body, metadata }: Frame): Dataset[] {
  const blocks = readBlocks(body);
  const index = blocks.get('index.xml');
  if (!index) return [];
  const xml = parseXml(FORMAT, decodeText(index));
  const [names, axes, sweeps, stores, points] = ['Name', 'Axis', 'Meas', 'Data', 'Point'].map(
    (tag) =>
      new Map(
        elements(xml, 'Comment', 'Info', tag)
          .map(leaves)
          .map((f) => [f.index, f]),
      ),
  );
  const groups = new Map<string, { sweep: Fields; point: Fields }[]>();
  const listed = new Set<string>();
  for (const point of points.values()) {
    // A point's block lists the numbers of its sweeps.
    const list = blocks.get(point.name);
    if (!list || point.offset !== '0' || listed.has(point.name)) return [];
    listed.add(point.name);
    for (const number of longs(list, 0, list.length >> 2)) {
      const sweep = sweeps.get(String(number));
      if (!sweep || sweep.axis1 !== '-1') return [];
      const key = [sweep.name, sweep.axis0, sweep.inverse0, sweep.pass].join();
      const group = groups.get(key) ?? [];
      group.push({ sweep, point });
      groups.set(key, group);
    }
  }

  const channels: Dataset[] = [];
  let unclaimed = body.length;
  for (const group of groups.values()) {
    const { name, axis0, inverse0, pass } = group[0].sweep;
    const [signal, axis] = [names.get(name), axes.get(axis0)];
    if (!signal || axis?.data !== '-1') return [];
    const [size, start, stop] = [axis.count, axis.start, axis.stop].map((n) => headerNumber(n));
    unclaimed -= 8 * size * group.length;
    if (!Number.isInteger(size) || size < 1 || unclaimed < 0) {
      throw damaged(FORMAT, 'its spectra have a false size');
    }
    const [from, to] = inverse0 === '1' ? [stop, start] : [start, stop];
    const along = linearAxis(size, from, (to - from) / (size - 1), names.get(axis.name)?.unit);
    const layout = {
      axes: squeeze([linearAxis(group.length), along], 'spectrum'),
      signal: 'spectrum' as const,
    };
    const { factor, unit } = siUnit(signal.unit ?? '');
    const data = allocate('float64', layout);
    for (const [n, { sweep }] of group.entries()) {
      const store = stores.get(sweep.data);
      const block = store && blocks.get(store.name);
      if (!block || store.type !== 'float64' || store.offset !== '0') return [];
      if (store.count !== axis.count) return [];
      data.set(calibrate(readDoubles(block, 0, size, 'float64'), factor), n * size);
    }
    const places = group.map(({ point }): [number, number] => {
      const metres = metresPer(point.unit ?? '') ?? NaN;
      return [headerNumber(point.x) * metres, headerNumber(point.y) * metres];
    });
    channels.push({
      name: `${signal.name} ${inverse0 === '1' ? 'backward' : 'forward'}, pass ${Number(pass) + 1}`,
      ...{ data, unit, metadata, ...layout },
      ...(places.flat().every(Number.isFinite) && { location: { points: places } }),
    });
  }
  return channels;
}

/** A count, the lengths of each name and block, all the names, then all the blocks. */
function readBlocks(body: Uint8Array): Map<string, Uint8Array> {
  const [count] = longs(body, 0, 1);
  const lengths = longs(body, 4, 2 * count);
  let at = 4 + 8 * count;
  const next = (length: number): Uint8Array => {
    at += length;
    return part(body, at - length, length);
  };
  const names = Array.from({ length: count }, (_, n) => label(next(lengths[2 * n])));
  return new Map(names.map((name, n) => [name, next(lengths[2 * n + 1])]));
}
