import type { FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import type { Header } from './header.ts';

const ANGSTROM = 1e-10;

export interface Scales {
  /** Of one count: metres of height and amperes of current. NaN when the header does not say. */
  height: number;
  current: number;
  /** Of one count: volts at a converter, and metres along x and y. */
  volts: number;
  lateral: number[];
  /** x and y, in metres. */
  pixel: number[];
  diagnostics: FileDiagnostic[];
}

/**
 * The converters span ±10 V, and a piezo moves by its constant (Å/V) times its gain. The header's
 * own `Dacto[A]z` is not used: it is rounded to as few as two digits.
 */
export function readScales(header: Header, usualBits: number): Scales {
  const stated = parseInt(header.text('DAC-Type') ?? '');
  const known = stated >= 8 && stated <= 32;
  const volts = 10 / 2 ** ((known ? stated : usualBits) - 1);
  const perCount = (axis: string): number =>
    volts * header.number(`Gain${axis}`) * header.number(`${axis}piezoconst`) * ANGSTROM;
  const [stepX, stepY] = ['X', 'Y'].map((axis) =>
    Math.abs(header.number(`Delta ${axis}`) * perCount(axis)),
  );
  const [shareX, shareY] = ['x', 'y'].map(
    (axis) => (header.number(`Length ${axis}[A]`) * ANGSTROM) / header.number(`Num.${axis}`),
  );
  const x = shareX || stepX;
  // The ratio of the steps holds even if a stopped scan has fewer lines than its length says.
  const y = (x * stepY) / stepX || shareY;

  const height = perCount('Z') || NaN;
  const diagnostics = [];
  if (Number.isNaN(height)) {
    diagnostics.push(
      warning(
        'uncalibrated-values',
        "The file gives no z piezo constant or gain, so heights are in the converter's counts.",
      ),
    );
  } else if (!known) {
    diagnostics.push(
      warning(
        'assumed-scale',
        `The file does not state its converter's resolution; ${usualBits} bits are assumed. Check the heights against a known step.`,
      ),
    );
  }
  const current = volts / 10 ** header.number('Gainpreamp');
  return { height, current, volts, lateral: ['X', 'Y'].map(perCount), pixel: [x, y], diagnostics };
}
