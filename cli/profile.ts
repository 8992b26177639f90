import type { Command } from 'commander';
import type { Point } from '../core/terraces/types.ts';
import { printError, printJson, warningLines } from './print.ts';
import { addSelectionFlags, selectionOf, type SelectionFlags } from './selection-flags.ts';
import { point, wholeFrom } from './values.ts';

interface Flags extends SelectionFlags {
  from: Point;
  to: Point;
  width?: number;
  json?: boolean;
}

export function addProfileCommand(program: Command): void {
  const command = program
    .command('profile')
    .description('print the heights along a line; a session gives its levelled heights')
    .argument('<file>')
    .requiredOption('--from <x,y>', 'the first pixel: column and row, from the top left', point)
    .requiredOption('--to <x,y>', 'the last pixel', point)
    .option('--width <pixels>', 'how many parallel lines to average', wholeFrom(1));
  addSelectionFlags(command, 'read')
    .option('--json', 'print one JSON object in place of CSV')
    .action((file, flags) => run(file, flags).catch((error) => printError(error, file)));
}

async function run(file: string, flags: Flags): Promise<void> {
  const { profileFile } = await import('../core/jobs/processing/profile-file.ts');
  const { from, to, width } = flags;
  const report = await profileFile(file, { from, to, width, ...selectionOf(flags) });
  if (flags.json) return printJson(report);
  const { formatTable } = await import('../core/results/csv.ts');
  const { distance, height, unit, distanceUnit, warnings } = report;
  const columns = [`distance (${distanceUnit})`, unit ? `height (${unit})` : 'height'];
  process.stdout.write(
    formatTable(
      columns,
      distance.map((at, i) => [at, height[i]]),
    ),
  );
  // Standard output is the table, and may be sent to a file.
  for (const line of warningLines(warnings)) process.stderr.write(`${line}\n`);
}
