import { Option } from 'commander';

export function signalOption(): Option {
  const help = 'what a table or an array holds, where it could be either';
  return new Option('--signal <kind>', help).choices(['spectrum', 'image']);
}
