import { fitEelsFile, type EelsChoices, type EelsReport } from '../core/jobs/elements/eels-file.ts';
import { fitMapFile } from '../core/jobs/maps/fit-map-file.ts';
import { openForElements, printElementReport, withError } from './element-fit.ts';
import type { ElementFlags } from './element-flags.ts';
import { runWithFlags } from './fit-map.ts';

interface EelsFlags extends ElementFlags {
  convergence?: number;
  collection?: number;
  lowLoss?: string | false;
  gos?: string | false;
  fineStructure?: boolean;
  fineStructureWidth?: number;
  freeOnsets?: boolean;
}

function choicesOf(flags: EelsFlags): EelsChoices {
  const { elements, beamEnergy, convergence, collection, lowLoss, gos } = flags;
  const { fineStructure, fineStructureWidth, freeOnsets, range: ranges } = flags;
  return {
    ...{ elements, beamEnergy, convergence, collection },
    ...{ fineStructure, fineStructureWidth, freeOnsets, ranges },
    lowLossPath: lowLoss === false ? null : lowLoss,
    gosPath: gos === false ? null : gos,
  };
}

export async function runEels(path: string, flags: EelsFlags): Promise<void> {
  const [given, opened] = await openForElements('eels', path, flags);
  const report = await fitEelsFile(
    { ...given, maskPath: flags.mask },
    opened,
    choicesOf(flags),
    (request) => runWithFlags(request, flags, (full, options) => fitMapFile(full, opened, options)),
  );
  printElementReport(path, flags, report, describe(report));
}

function describe({ edges }: EelsReport): string[] {
  const short = (value: number, digits: number): number => Number(value.toPrecision(digits));
  return Object.entries(edges).map(([name, { intensity, std, onset, atomicFraction, atomicStd }]) =>
    [
      `${name.padEnd(6)} at ${short(onset, 5)}: intensity ${short(intensity, 5)}`,
      Number.isFinite(std) ? ` ± ${short(std, 2)}` : '',
      Number.isFinite(atomicFraction)
        ? `, ${withError(100 * atomicFraction, 100 * atomicStd, 2)} at %`
        : '',
    ].join(''),
  );
}
