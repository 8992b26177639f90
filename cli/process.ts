import type { Command } from 'commander';
import { InputError } from '../core/data/errors.ts';
import { formatQuantity } from '../core/data/units.ts';
import type { ProcessReport } from '../core/jobs/processing/process-file.ts';
import type { Step } from '../core/processing/types.ts';
import {
  messageOf,
  oneLine,
  printError,
  printJson,
  printLines,
  table,
  warningLines,
} from './print.ts';
import { addSelectionFlags, selectionOf, type SelectionFlags } from './selection-flags.ts';
import { addStep } from './values.ts';

interface Flags extends SelectionFlags {
  step?: Step[];
  to?: string;
  out?: string;
  roi?: string;
  json?: boolean;
}

type Outcome = { file: string } & (ProcessReport | { error: string });

export function addProcessCommand(program: Command): void {
  const command = program
    .command('process')
    .description('flatten, align, crop or filter scans, and give their roughness')
    .argument('<file...>')
    .option(
      '--step <step>',
      'such as plane, rows:median or crop:X,Y,W,H; repeat it, in order',
      addStep,
    )
    .option('--to <file>', 'write the result; ends in .tif, .gsf, .npy or .txt')
    .option('--out <folder>', 'write a .tif for each file into this folder')
    .option('--roi <file>', 'a mask: only its non-zero pixels steer the steps and the statistics');
  addSelectionFlags(command, 'read').option('--json', 'print one JSON object').action(run);
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { step: steps = [], to, out, roi: roiPath, json } = flags;
  if (to !== undefined && (files.length > 1 || out !== undefined))
    throw new InputError('--to names the result of one file; for several, give --out alone');
  const { processFiles } = await import('../core/jobs/processing/process-files.ts');
  const request = { steps, roiPath, out: to, folder: out, ...selectionOf(flags) };
  const outcomes: Outcome[] = [];
  for await (const outcome of processFiles(files, request)) {
    const { file } = outcome;
    if ('report' in outcome) {
      outcomes.push({ file, ...outcome.report });
      if (!json) printLines(reportLines(file, outcome.report));
    } else {
      outcomes.push({ file, error: messageOf(outcome.error) });
      printError(outcome.error, file);
    }
  }
  if (json && files.length > 1) printJson({ files: outcomes });
  else if (json && !('error' in outcomes[0])) printJson(outcomes[0]);
}

function reportLines(
  file: string,
  { width, height, unit, statistics, out, warnings }: ProcessReport,
): string[] {
  const { sq, sa, ssk, sku, range } = statistics;
  return [
    `${oneLine(file)}: ${width} × ${height} pixels`,
    ...table([
      ['Sq', formatQuantity(sq, unit)],
      ['Sa', formatQuantity(sa, unit)],
      ['Ssk', formatQuantity(ssk, '')],
      ['Sku', formatQuantity(sku, '')],
      ['Range', formatQuantity(range, unit)],
      ...(out ? [['Written to', out]] : []),
    ]),
    ...warningLines(warnings),
  ];
}
