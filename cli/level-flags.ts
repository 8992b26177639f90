import { Option, type Command } from 'commander';
import { parseScanOrder } from '../core/data/scan-order.ts';
import type { LevelChoices } from '../core/jobs/level-choices.ts';
import type { LevelRequest } from '../core/jobs/level-file.ts';
import { DISTRIBUTIONS, METHODS, ROW_MODELS } from '../core/terraces/types.ts';
import { addDecay, addSeed, kappa, number, wholeFrom } from './values.ts';

/** Flags that are named as their setting, and then the others. */
interface Flags extends LevelChoices {
  dist?: LevelChoices['distribution'];
  seed?: LevelChoices['seeds'];
  maxIter?: number;
  tol?: number;
  labels?: string;
  roi?: string;
  channel?: string;
  frame?: number;
  out?: string;
  workers?: number;
  json?: boolean;
}

export interface LevelOptions {
  request: Omit<LevelRequest, 'path'>;
  workers?: number;
  json: boolean;
}

export function addLevelCommand(program: Command): void {
  const labels = new Option('--labels <tiff>', 'first guess: 0 unassigned, 1…K a terrace');
  program
    .command('level')
    .description('level scans and measure their terraces; a session is refitted')
    .argument('<file...>')
    .optionsGroup('Data:')
    .option('--channel <name|index>', 'the channel to level')
    .option('--frame <index>', 'the frame of a stack, from 0', wholeFrom(0))
    .option('--roi <tiff>', 'only non-zero pixels are fitted')
    .optionsGroup('First guess:')
    .addOption(labels.conflicts(['terraces', 'threshold', 'seed', 'minSize']))
    .option('--terraces <n>', 'number of terraces', wholeFrom(1))
    .option('--threshold <length>', 'neighbours that differ by less are joined')
    .option('--seed <x,y>', 'a pixel on a terrace, from the top left; repeat for each', addSeed)
    .option('--min-size <pixels>', 'smaller regions are dropped', wholeFrom(1))
    .optionsGroup('Model:')
    .addOption(new Option('--dist <name>', 'heights within a terrace').choices(DISTRIBUTIONS))
    .option('--degree <d>', 'degree of the polynomial', wholeFrom(0))
    .option(
      '--decay <none|kind:tau[:coef]>',
      'creep term, log or exp; repeat for several',
      addDecay,
    )
    .option('--scan <order>', 'starting corner and fast axis, as in lbx', parseScanOrder)
    .addOption(new Option('--rows <model>', 'one offset per scan line').choices(ROW_MODELS))
    .option('--unit-step <length>', 'start value of the step in the von Mises prior')
    .option('--kappa <k[,k…]>', 'strength of the prior: one value, or one per terrace', kappa)
    .optionsGroup('Solver:')
    .addOption(new Option('--method <name>', 'the M-step').choices(METHODS))
    .option('--max-iter <n>', 'most iterations', wholeFrom(0))
    .option('--tol <change>', 'stop below this relative change of the objective', number)
    .option('--workers <n>', 'files levelled at once (default: the number of cores)', wholeFrom(1))
    .optionsGroup('Output:')
    .option('--out <dir>', 'write the maps, the table and a session')
    .option('--json', 'print one JSON object')
    .action(async (files: string[], flags: Flags) => {
      const { levelFiles } = await import('./level.ts');
      await levelFiles(files, toOptions(flags));
    });
}

function toOptions(flags: Flags): LevelOptions {
  const { labels, roi, channel, frame, out, workers, json = false, ...model } = flags;
  const { dist, seed, maxIter, tol, ...named } = model;
  const choices = {
    ...named,
    distribution: dist,
    seeds: seed,
    maxIterations: maxIter,
    tolerance: tol,
  };
  const request = { choices, labelsPath: labels, roiPath: roi, channel, frame, out };
  return { request, workers, json };
}
