import type { Command } from 'commander';
import {
  calibrationOf,
  pixelSizeOption,
  zUnitOption,
  type CalibrationFlags,
} from './calibration-flags.ts';
import { oneLine, printError, printJson, printLines, warningLines } from './print.ts';
import { wholeFrom } from './values.ts';

interface Flags extends CalibrationFlags {
  to: string;
  channel?: string;
  frame?: number;
  json?: boolean;
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write one channel in another format')
    .argument('<file>')
    .requiredOption('--to <file>', 'ends in .tif, .gsf, .npy or .txt; for a spectrum .csv or .npy')
    .option('--channel <name|index>', 'the channel to write')
    .option('--frame <index>', 'the frame of a stack, from 0', wholeFrom(0))
    .addOption(pixelSizeOption())
    .addOption(zUnitOption())
    .option('--json', 'print one JSON object')
    .action((file, flags) => run(file, flags).catch((error) => printError(error, file)));
}

async function run(file: string, flags: Flags): Promise<void> {
  const { to, channel, frame, json } = flags;
  const { exportFile } = await import('../core/jobs/export-file.ts');
  const report = await exportFile(file, to, { channel, frame, ...calibrationOf(flags) });
  if (json) printJson(report);
  else printLines([oneLine(`Wrote ${report.channel} to ${to}`), ...warningLines(report.warnings)]);
}
