<script lang="ts">
  import CsvButton from '../shell/CsvButton.svelte';
  import type { Table } from '../views/table.ts';
  import ExportEntries from './ExportEntries.svelte';
  import type { PlotFigure } from './plot-figure.ts';

  const { label, table, figure }: { label: string; table: () => Table; figure: () => PlotFigure } =
    $props();
  let shown = $state.raw<PlotFigure>();
  const name = $derived(`${label} plot`);
</script>

<span>
  <ExportEntries entries={[{ kind: 'plot', label: name, run: () => (shown = figure()) }]} />
  <CsvButton {name} {table} />
</span>
{#if shown}
  {#await import('./PlotExport.svelte') then { default: PlotExport }}
    <PlotExport {name} figure={shown} onclose={() => (shown = undefined)} />
  {/await}
{/if}

<style>
  /* Where there are buttons, they stand beside the axis title and hide no data. */
  span {
    position: absolute;
    right: 4px;
    bottom: 0;
    display: flex;
  }
</style>
