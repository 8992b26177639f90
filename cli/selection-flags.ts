import type { Command } from 'commander';
import type { Selection } from '../core/jobs/sessions/open-any.ts';
import {
  calibrationOf,
  pixelSizeOption,
  zUnitOption,
  type CalibrationFlags,
} from './calibration-flags.ts';
import { signalOption } from './signal-flag.ts';
import { wholeFrom } from './values.ts';

/** The flags that choose one picture of a file, and give its scale. */
export interface SelectionFlags extends CalibrationFlags {
  channel?: string;
  frame?: number;
  signal?: Selection['signal'];
}

/** `verb` says what the command does to the channel. */
export function addSelectionFlags(command: Command, verb: string): Command {
  return command
    .option('--channel <name|index>', `the channel to ${verb}`)
    .option('--frame <index>', 'the frame of a stack, from 0', wholeFrom(0))
    .addOption(signalOption())
    .addOption(pixelSizeOption())
    .addOption(zUnitOption());
}

export function selectionOf(flags: SelectionFlags): Selection {
  return {
    channel: flags.channel,
    frame: flags.frame,
    signal: flags.signal,
    ...calibrationOf(flags),
  };
}
