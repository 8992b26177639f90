<script lang="ts">
  import ExportEntries from '../figures/ExportEntries.svelte';
  import type { Table } from '../views/table.ts';
  import { bridge } from './bridge.ts';
  import { runExport } from './saving.ts';
  import { getShell } from './shell.svelte.ts';

  const { name, table }: { name: string; table: () => Table } = $props();
  const shell = getShell();

  const run = (): Promise<boolean> =>
    runExport('the CSV file', () =>
      bridge.exportTable({ channel: shell.active?.channel.id, name, ...table() }),
    );
</script>

<ExportEntries entries={[{ kind: 'table', label: name, run }]} />
