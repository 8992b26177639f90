<script lang="ts">
  import { drawPlot, hasLegend, type PlotFigure } from '../../core/figures/plot-figure.ts';
  import FigureDialog from './FigureDialog.svelte';

  const { name, figure, onclose }: { name: string; figure: PlotFigure; onclose: () => void } =
    $props();

  let legend = $derived(hasLegend(figure));
  let marked = $state(true);
  const chosen = $derived({ ...figure, legend, marks: marked ? figure.marks : [] });
</script>

<FigureDialog anyShape {name} {onclose} draw={(size) => drawPlot(chosen, size)}>
  <label class="row"><input type="checkbox" bind:checked={legend} />Legend</label>
  {#if figure.marks?.length}
    <label class="row"><input type="checkbox" bind:checked={marked} />Marks</label>
  {/if}
</FigureDialog>
