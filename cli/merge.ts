import type { Command } from 'commander';
import { printMapReport } from './map-report.ts';

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .description('join the shards of "ledge fit --shard" into the result of one run')
    .argument('<shards...>', 'shard files, or folders that hold them')
    .option('--out <dir>', 'write the maps and session.ledge')
    .option('--json', 'print one JSON object')
    .action(async (places: string[], flags: { out?: string; json?: boolean }) => {
      const { mergeShards } = await import('../core/jobs/shards/merge-shards.ts');
      printMapReport(places.join(', '), await mergeShards(places, flags.out), flags);
    });
}
