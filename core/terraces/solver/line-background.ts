import { chebyshevTable } from '../../numerics/chebyshev.ts';
import { addScaled, zeroRows } from '../../numerics/vectors.ts';
import type { Decay } from '../types.ts';
import type { Frame, Geometry } from './frame.ts';
import { polynomialTerms } from './polynomial.ts';
import type { State } from './state.ts';

type BackgroundState = Pick<State, 'degree' | 'polynomial' | 'decay' | 'lineOffsets'>;

/** From −1 to 1, or the reverse. */
function coordinate(count: number, ascending: boolean): Float64Array {
  const half = (count - 1) / 2 || 1;
  return Float64Array.from({ length: count }, (_, i) => (ascending ? 1 : -1) * (i / half - 1));
}

/** A polynomial term as its degree along the scan line and across the lines. */
export interface LineTerm {
  along: number;
  across: number;
}

export interface PolynomialTables {
  terms: LineTerm[];
  /** T_0 … T_2d along a line; the upper half serves for products of two terms. */
  along: Float64Array[];
  across: Float64Array[];
}

export function polynomialTables(
  { scan, points, lines }: Geometry,
  degree: number,
): PolynomialTables {
  const fastX = scan[2] === 'x';
  const [xAscends, yAscends] = [scan[0] === 'l', scan[1] === 'b'];
  return {
    terms: polynomialTerms(degree).map(([px, py]) =>
      fastX ? { along: px, across: py } : { along: py, across: px },
    ),
    along: chebyshevTable(2 * degree, coordinate(points, fastX ? xAscends : yAscends)),
    across: chebyshevTable(degree, coordinate(lines, fastX ? yAscends : xAscends)),
  };
}

/** Evaluates the background, and its derivatives, one scan line at a time. */
export class LineBackground {
  readonly tables: PolynomialTables;
  readonly values: Float64Array;
  /** Derivatives on the current line: by each decay's coefficient, then by each ln τ. */
  readonly decayColumns: Float64Array[];

  constructor(
    geometry: Geometry,
    private readonly state: BackgroundState,
  ) {
    this.tables = polynomialTables(geometry, state.degree);
    this.values = new Float64Array(geometry.points);
    this.decayColumns = zeroRows(2 * state.decay.length, geometry.points);
  }

  evaluate(line: number): Float64Array {
    const { values, state, decayColumns } = this;
    const { terms, along, across } = this.tables;
    const onLine = new Array<number>(state.degree + 1).fill(0);
    terms.forEach(
      (term, j) => (onLine[term.along] += state.polynomial[j] * across[term.across][line]),
    );
    values.fill(onLine[0] + (state.lineOffsets[line] ?? 0));
    for (let n = 1; n <= state.degree; n++) addScaled(values, onLine[n], along[n]);
    state.decay.forEach((decay, j) => {
      const fill = decay.kind === 'log' ? fillLog : fillExp;
      fill(decay, line * values.length, decayColumns[j], decayColumns[j + state.decay.length]);
      addScaled(values, decay.coef, decayColumns[j]);
    });
    return values;
  }
}

function fillLog(
  { tau, coef }: Decay,
  start: number,
  shape: Float64Array,
  byLogTau: Float64Array,
): void {
  // Far from the start, ln(a + i) = ln a + ln(1 + i/a) needs only a short series in i/a.
  const base = start + tau;
  const useSeries = shape.length < base / 16;
  const atStart = Math.log1p(start / tau);
  for (let i = 0; i < shape.length; i++) {
    const s = i / (2 * base + i);
    const s2 = s * s;
    shape[i] =
      atStart +
      (useSeries ? s * (2 + s2 * (2 / 3 + s2 * (2 / 5 + (s2 * 2) / 7))) : Math.log1p(i / base));
    byLogTau[i] = (-coef * (start + i)) / (base + i);
  }
}

function fillExp(
  { tau, coef }: Decay,
  start: number,
  shape: Float64Array,
  byLogTau: Float64Array,
): void {
  const ratio = Math.exp(-1 / tau);
  let value = Math.exp(-start / tau);
  for (let i = 0; i < shape.length; i++) {
    // Denormal numbers are very slow to multiply.
    if (value < 1e-100) value = 0;
    shape[i] = value;
    byLogTau[i] = (coef * value * (start + i)) / tau;
    value *= ratio;
  }
}

/** The background of the whole scan, in order of acquisition. */
export function backgroundOf(geometry: Geometry, state: BackgroundState): Float64Array {
  const background = new LineBackground(geometry, state);
  const values = new Float64Array(geometry.lines * geometry.points);
  for (let line = 0; line < geometry.lines; line++)
    values.set(background.evaluate(line), line * geometry.points);
  return values;
}

export function levelledOf(frame: Frame, state: BackgroundState): Float64Array {
  const values = backgroundOf(frame, state);
  for (let t = 0; t < values.length; t++) values[t] = frame.z[t] - values[t];
  return values;
}
