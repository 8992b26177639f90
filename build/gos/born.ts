// Generalised oscillator strengths in the first Born approximation, in atomic units. Per electron,
// f = (2 E / q²) Σ (2l′ + 1)(2λ + 1) (l λ l′; 0 0 0)² |∫ P′ j_λ(qr) P dr|², over l′ and λ.
import {
  ENERGY_NODES,
  energyAt,
  MOMENTUM_NODES,
  momentumAxis,
} from '../../core/fitting/quantify/gos/grid.ts';
import type { Atom, Level } from './atom.ts';
import { continuumWave, makeGrid, resample } from './radial.ts';

/** In radians: the most that the fastest integrand turns in one step of the wave equation. */
const PHASE_STEP = 0.5;
/** The integrals need only every fourth point, as the trapezium rule is exact below Nyquist's limit. */
const STRIDE = 4;
/** The integrals end where the orbital has fallen to this. */
const LEAST_AMPLITUDE = 1e-7;
/** Partial waves are added until they miss all of the orbital that is above this amplitude. */
const REACHED_AMPLITUDE = 5e-3;
const SPARE_WAVES = 4;
/** Stands for q = 0. */
const LEAST_MOMENTUM = 1e-3;

const LOG_FACTORIALS = [0];
for (let i = 1; i < 1000; i++) LOG_FACTORIALS.push(LOG_FACTORIALS[i - 1] + Math.log(i));

/** (a b c; 0 0 0)², for a triangle with an even sum. */
function squared3j(a: number, b: number, c: number): number {
  const half = (a + b + c) / 2;
  let log = 2 * LOG_FACTORIALS[half] - LOG_FACTORIALS[2 * half + 1];
  for (const side of [a, b, c])
    log += LOG_FACTORIALS[2 * (half - side)] - 2 * LOG_FACTORIALS[half - side];
  return Math.exp(log);
}

/** Fills `j` with j_0(x), j_1(x), …: upwards while that is stable, then by ratios found downwards. */
function sphericalBessels(x: number, j: Float64Array): void {
  const top = j.length - 1;
  const stable = Math.min(top, Math.floor(x));
  j[0] = Math.sin(x) / x;
  if (stable > 0) j[1] = (j[0] - Math.cos(x)) / x;
  for (let l = 1; l < stable; l++) j[l + 1] = ((2 * l + 1) / x) * j[l] - j[l - 1];
  if (stable === top) return;
  for (let l = top + 16, ratio = 0; l > stable; l--) {
    ratio = x / (2 * l + 1 - x * ratio);
    if (l <= top) j[l] = ratio;
  }
  // Subnormal numbers are slow, so the tail is cut off before them.
  for (let l = stable + 1; l <= top; l++) j[l] *= Math.abs(j[l - 1]) > 1e-60 ? j[l - 1] : 0;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** A final state on the points of the integrals. `weight` is its energy loss times its vacancy. */
interface Final {
  l: number;
  weight: number;
  wave: Float64Array;
}

export interface Strengths {
  /** df/dE at each q, for an electron ejected with this energy. */
  continuum: (energy: number, momenta: number[]) => number[];
  /** f at each q, for all the vacant bound levels together. */
  bound: (momenta: number[]) => number[];
}

/** Of all the electrons in a level, for the energies and momenta that the table covers. */
export function strengthsOf(atom: Atom, level: Level): Strengths {
  const { l, electrons } = level;
  const binding = -level.energy;
  const highest = energyAt(binding, ENERGY_NODES - 1);
  const fastest = Math.sqrt(2 * highest) + momentumAxis(binding, highest).at(MOMENTUM_NODES - 1);
  const grid = makeGrid(atom.z, 0.02, PHASE_STEP / fastest);
  const charge = atom.potential.map((value, i) => value * atom.grid.r[i]);
  const potential = resample(charge, atom.grid, grid.r).map((value, i) => value / grid.r[i]);
  const field = { z: atom.z, grid, potential };

  const extent = (amplitude: number): number =>
    Math.ceil(grid.indexOf(atom.grid.r[level.wave.findLastIndex((p) => Math.abs(p) > amplitude)]));
  const [size, reach] = [extent(LEAST_AMPLITUDE), extent(REACHED_AMPLITUDE)];
  const points = Float64Array.from({ length: Math.floor(size / STRIDE) }, (_, i) => i * STRIDE);
  const radii = points.map((i) => grid.r[i]);
  const initial = resample(level.wave, atom.grid, radii);
  const weighted = points.map((at, i) => initial[i] * grid.slope[at] * grid.step * STRIDE);

  function sumOver(finals: Final[], momenta: number[]): number[] {
    const terms = finals.flatMap((final) => {
      // What rounding leaves of the overlap would grow as 1/q² in the optical limit.
      const overlap = final.l === l ? dot(final.wave, weighted) / dot(initial, weighted) : 0;
      const product = final.wave.map((value, i) => (value - overlap * initial[i]) * weighted[i]);
      return Array.from({ length: Math.min(l, final.l) + 1 }, (_, i) => {
        const order = Math.abs(l - final.l) + 2 * i;
        const angular = (2 * final.l + 1) * (2 * order + 1) * squared3j(l, order, final.l);
        return { order, product, factor: 2 * electrons * final.weight * angular };
      });
    });
    const column = new Float64Array(Math.max(...terms.map(({ order }) => order)) + 1);
    const bessels = Array.from(column, () => new Float64Array(radii.length));
    return momenta.map((momentum) => {
      const q = Math.max(momentum, LEAST_MOMENTUM);
      for (let i = 0; i < radii.length; i++) {
        sphericalBessels(q * radii[i], column);
        for (let order = 0; order < column.length; order++) bessels[order][i] = column[order];
      }
      let sum = 0;
      for (const { order, product, factor } of terms)
        sum += factor * dot(product, bessels[order]) ** 2;
      return sum / (q * q);
    });
  }

  return {
    continuum(energy, momenta) {
      // The most angular momentum, r k, that a classical electron can take from the orbital.
      let most = 0;
      for (let i = 0; i < reach; i++)
        most = Math.max(most, grid.r[i] * Math.sqrt(2 * (energy - potential[i])));
      const finals = Array.from({ length: Math.ceil(most) + SPARE_WAVES }, (_, partial) => {
        const wave = continuumWave(field, partial, energy, size);
        return { l: partial, weight: binding + energy, wave: points.map((i) => wave[i]) };
      });
      return sumOver(finals, momenta);
    },
    bound(momenta) {
      const finals = atom.levels
        .map((final) => ({
          l: final.l,
          weight: (final.energy + binding) * (1 - final.electrons / (4 * final.l + 2)),
          wave: resample(final.wave, atom.grid, radii),
        }))
        .filter(({ weight }) => weight > 0);
      return sumOver(finals, momenta);
    },
  };
}
