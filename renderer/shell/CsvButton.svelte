<script lang="ts">
  import LinkButton from '../controls/LinkButton.svelte';
  import type { Table } from '../views/table.ts';
  import { bridge } from './bridge.ts';
  import { runExport } from './saving.ts';
  import { getShell } from './shell.svelte.ts';

  const { name, table }: { name: string; table: () => Table } = $props();
  const shell = getShell();

  function onclick(): void {
    const channel = shell.active?.channel.id;
    if (channel === undefined) return;
    void runExport('the CSV file', () => bridge.exportTable({ channel, name, ...table() }));
  }
</script>

<LinkButton text="CSV" aria-label="{name} as CSV" title="Export as CSV" {onclick} />
