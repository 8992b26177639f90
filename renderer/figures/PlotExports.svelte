<script lang="ts">
  import LinkButton from '../controls/LinkButton.svelte';
  import CsvButton from '../shell/CsvButton.svelte';
  import type { Table } from '../views/table.ts';
  import FigureDialog from './FigureDialog.svelte';
  import { drawPlot, type PlotFigure } from './plot-figure.ts';

  const {
    label,
    table,
    figure: figureOf,
  }: { label: string; table: () => Table; figure: () => PlotFigure } = $props();
  let figure = $state.raw<PlotFigure>();
</script>

<span>
  <LinkButton
    text="PNG"
    aria-label="{label} plot as PNG"
    title="Save or copy as a figure"
    onclick={() => (figure = figureOf())}
  /><CsvButton name="{label} plot" {table} />
</span>
{#if figure}
  {@const shown = figure}
  <FigureDialog
    anyShape
    name="{label} plot"
    draw={(size) => drawPlot(shown, size)}
    onclose={() => (figure = undefined)}
  />
{/if}

<style>
  /* Beside the axis title, where it hides no data. */
  span {
    position: absolute;
    right: 4px;
    bottom: 0;
  }
</style>
