import { InvalidArgumentError, type Command } from 'commander';
import type { CalibrationKind } from '../core/fitting/eds/calibrate.ts';
import type { Range } from '../core/fitting/types.ts';
import { addFitFlags, type FitFlags } from './fit-flags.ts';
import { printError } from './print.ts';
import { number } from './values.ts';

export interface EdsFlags extends FitFlags {
  elements?: string[];
  range?: Range[];
  beamEnergy?: number;
  resolution?: number;
  calibrate?: CalibrationKind[];
  kFactors?: Record<string, number>;
}

function addNames(text: string, before: string[] = []): string[] {
  return [...before, ...text.split(/[\s,]+/).filter(Boolean)];
}

function addRange(text: string, before: Range[] = []): Range[] {
  const ends = text.split(':').map(number);
  if (ends.length === 2 && ends[0] < ends[1]) return [...before, [ends[0], ends[1]]];
  throw new InvalidArgumentError(
    "Give the lower and the upper end in the axis's unit, as in 5:15.",
  );
}

function addKFactors(text: string, before: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(',').map((pair) => pair.split(/[=:]/));
  if (pairs.some((pair) => pair.length !== 2))
    throw new InvalidArgumentError('Give each line with its factor, as in Fe_Ka=1.45,Pt_La=5.08.');
  return { ...before, ...Object.fromEntries(pairs.map(([name, k]) => [name.trim(), number(k)])) };
}

export function addEdsCommand(program: Command): void {
  addFitFlags(
    program
      .command('eds')
      .description('fit X-ray lines to an EDS spectrum or spectrum image')
      .argument('<file>', 'a data file, or a session')
      .option(
        '--elements <list>',
        "elements or lines, as in Fe,Pt_La; the file's by default",
        addNames,
      )
      .option(
        '--range <lo:hi>',
        "the energies to fit, in the axis's unit; may be repeated",
        addRange,
      )
      .option('--beam-energy <kV>', "the file's by default", number)
      .option('--resolution <eV>', "FWHM at Mn Ka; the file's by default, else 130", number)
      .option('--calibrate <resolution|scale|offset>', 'calibrate first; may be repeated', addNames)
      .option('--k-factors <list>', 'for the composition, as in Fe_Ka=1.45,Pt_La=5.08', addKFactors)
      .action((file, flags) =>
        import('./eds.ts')
          .then(({ runEds }) => runEds(file, flags))
          .catch((error) => printError(error, file)),
      ),
  );
}
