import type { Command } from 'commander';
import { summariseChannel, type ChannelSummary } from '../core/data/channels.ts';
import { formatQuantity } from '../core/data/units.ts';
import { openAny } from '../core/jobs/open-any.ts';
import { oneLine, printError, printJson, printLines, table, warningLines } from './print.ts';

export function addInfoCommand(program: Command): void {
  program
    .command('info')
    .description('describe a data file or a session')
    .argument('<file>')
    .option('--channel <name|index>', 'the channel to describe')
    .option('--json', 'print one JSON object')
    .action((file, flags) => info(file, flags).catch((error) => printError(error, file)));
}

async function info(file: string, flags: { channel?: string; json?: boolean }): Promise<void> {
  const { format, channels, warnings, session } = await openAny(file, flags);
  const selected = summariseChannel(session.dataset);
  const { comment } = session.dataset.metadata;
  if (flags.json) return printJson({ format, channels, warnings, selected });
  printLines([
    `${oneLine(file)}: ${format}`,
    ...table([
      ...channels.map((name, index) => [`Channel ${index}`, name]),
      ...describe(selected),
      ...(comment ? [['Comment', comment.slice(0, 200)]] : []),
    ]),
    ...warningLines(warnings),
  ]);
}

function describe(channel: ChannelSummary): string[][] {
  const [width, height, ...frames] = [...channel.shape].reverse();
  const value = (x: number): string => formatQuantity(x, channel.unit);
  const pixel = channel.pixelSize?.map((size) => formatQuantity(size, 'm')).join(' × ');
  return [
    ['Selected', channel.name],
    ['Size', `${width} × ${height} pixels${frames.map((count) => `, ${count} frames`).join('')}`],
    ['Pixel', pixel ?? 'not given'],
    ['Scan order', channel.scan ?? 'not given'],
    ['Values', `${value(channel.min)} to ${value(channel.max)}, mean ${value(channel.mean)}`],
    ['Unit', channel.unit || 'not given'],
    ['Missing', String(channel.missing)],
  ];
}
