import type { Dataset, FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import { cellsOf, readColumns, sweepAxis } from '../sweep-table.ts';
import { decodeText, headerNumber, splitLines } from '../text.ts';
import { parseHeader, type Header } from './header.ts';
import { positionOf } from './location.ts';
import { readScales } from './scales.ts';

/** Signals by their bit in the selection. */
const SIGNALS = ['Current', 'dI/dV', 'd2I/dV2', 'ADC0', 'ADC1', 'ADC2', 'ADC3'];
/** Before the signals come the row's number, the bias, z and, in later versions, other outputs. */
const LEADING_COLUMNS = 3;
const USUAL_BITS = 20;

type Scale = [name: string, factor: number, unit: string];

/** The preamplifier has a gain of its own for spectra, if the program can switch it. */
function amperesPerCount(header: Header, volts: number, diagnostics: FileDiagnostic[]): number {
  const [own, scanning] = ['Vertmangain', 'Gainpreamp'].map(header.number);
  const gain = Number.isNaN(own) ? scanning : own;
  if (Number.isNaN(gain)) {
    const message =
      "The file gives no preamplifier gain, so currents are in the converter's counts.";
    diagnostics.push(warning('uncalibrated-values', message));
  } else if (gain !== scanning && !Number.isNaN(scanning)) {
    const message = `The file gives a gain of 10^${own} V/A for spectra and 10^${scanning} for scans. The first is used; if your preamplifier is switched by hand, check the currents.`;
    diagnostics.push(warning('assumed-scale', message));
  }
  if (!header.text('DAC-Type')) {
    const message = `The file does not state its converter's resolution; ${USUAL_BITS} bits are assumed.`;
    diagnostics.push(warning('assumed-scale', message));
  }
  return volts / 10 ** gain;
}

/** After `DATA` a line gives the count, the tip's place and the selection. Then come the rows. */
export function readCreatecVert(bytes: Uint8Array): FileContents {
  const text = decodeText(bytes);
  const marker = /DATA[\t ,;]*[\r\n]+(?=[\t ]*\d+[\s,;]+-?\d)/.exec(text);
  if (!marker) throw new InputError('the file ends before its header does');
  const header = parseHeader(
    text
      .slice(0, marker.index)
      .trimStart()
      .split(/\0|DSP-COMPDATE/)[0],
  );
  const [summary, ...lines] = splitLines(text.slice(marker.index + marker[0].length));
  const [count, right, down, selection = header.number('Vertchannelselectval')] = summary
    .trim()
    .split(/[\s,;]+/)
    .map(headerNumber);
  const firstRow = lines.find((line) => line.trim()) ?? '';
  const separator = /^\s*\d+ *([\t,;])/.exec(firstRow)?.[1] ?? /(?<=\S) +/;
  const columns = readColumns(lines, separator, cellsOf(firstRow, separator).length);
  if (columns[0].length !== count) {
    throw new InputError(
      `the file is cut short or damaged: it has ${columns[0].length} rows and announces ${count}`,
    );
  }
  const selected = range(31).filter((bit) => (selection >> bit) & 1);
  const first = columns.length - selected.length;
  if (selected.length === 0 || first < LEADING_COLUMNS || columns[1].some(Number.isNaN)) {
    throw new InputError('the Createc file is damaged: its columns are not those that it lists');
  }

  const diagnostics: FileDiagnostic[] = [];
  const { volts, lateral } = readScales(header, USUAL_BITS);
  const scales = selected.map((bit): Scale => {
    if (bit === 0) return [SIGNALS[0], amperesPerCount(header, volts, diagnostics), 'A'];
    const name = SIGNALS[bit] ?? `Signal ${bit}`;
    // The built-in lock-in's scale is not in the file.
    return [name, name.startsWith('ADC') ? volts : NaN, 'V'];
  });
  // Both are in mV, z after the amplifier. The piezo constant is in Å/V.
  scales.push(['Bias', 1e-3, 'V'], ['Z', 1e-13 * header.number('Zpiezoconst'), 'm']);
  const stored = [...columns.slice(first), columns[1], columns[2]];
  const signals = scales.map(([name, factor, unit], k) =>
    factor
      ? { name, unit, data: stored[k].map((n) => n * factor) }
      : { name, unit: '', data: stored[k] },
  );
  const [bias, z] = signals.slice(-2);
  const swept = [bias, z].filter(({ data }) => data.some((value) => Math.abs(value - data[0]) > 0));
  if (swept.length === 2) {
    const message = 'Both the bias and the height of the tip change. The axis is the bias.';
    diagnostics.push(warning('two-swept-signals', message));
  }
  const { data, unit } = swept[0] ?? bias;
  const axes = [sweepAxis([...data], unit)];
  const point = positionOf(header, lateral, [right * lateral[0], down * lateral[1]]);
  const channels = signals.map((signal): Dataset => ({
    ...signal,
    axes,
    signal: 'spectrum',
    binned: false,
    ...(point && { location: { points: [point] } }),
    metadata: header.fields,
  }));
  return { format: 'Createc VERT', channels, defaultChannel: 0, diagnostics };
}
