import { InvalidArgumentError, type Command } from 'commander';
import { addNames, withElementFlags } from './element-flags.ts';
import { addFitFlags } from './fit-flags.ts';
import { printError } from './print.ts';
import { number } from './values.ts';

function addKFactors(text: string, before: Record<string, number> = {}): Record<string, number> {
  const pairs = text.split(',').map((pair) => pair.split(/[=:]/));
  if (pairs.some((pair) => pair.length !== 2))
    throw new InvalidArgumentError('Give each line with its factor, as in Fe_Ka=1.45,Pt_La=5.08.');
  return { ...before, ...Object.fromEntries(pairs.map(([name, k]) => [name.trim(), number(k)])) };
}

export function addEdsCommand(program: Command): void {
  const command = program
    .command('eds')
    .description('fit X-ray lines to an EDS spectrum or spectrum image');
  addFitFlags(
    withElementFlags(command, 'elements or lines, as in Fe,Pt_La')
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
