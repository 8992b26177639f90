<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Mark, PlotFigure } from '../figures/plot-figure.ts';
  import PlotExports from '../figures/PlotExports.svelte';
  import { Chart } from './chart.ts';
  import { chartConfiguration, type Plot, type PlotArea } from './plot.ts';
  import { plotTable, type Table } from './table.ts';

  interface Props {
    plot: Plot;
    label: string;
    /** What to export, where the plot shows only a part of it. */
    table?: () => Table;
    /** Lies over the data, and takes the pointer. */
    overlay?: Snippet<[PlotArea]>;
    /** Milliseconds by which a change may be drawn late, to let something quicker go first. */
    lag?: number;
    /** What a figure draws in place of the overlay. */
    marks?: () => Mark[];
  }
  const { plot, label, table = () => plotTable(plot), overlay, lag, marks }: Props = $props();

  let area = $state.raw<PlotArea>();

  const dark = new MediaQuery('prefers-color-scheme: dark');
  let canvas: HTMLCanvasElement;
  let chart: Chart<'line'> | undefined;

  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    const style = getComputedStyle(canvas);
    const configuration = chartConfiguration(plot, (name) => style.getPropertyValue(name).trim());
    chart ??= new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: configuration.options,
      plugins: [{ id: 'area', afterLayout: ({ chartArea }) => void (area = { ...chartArea }) }],
    });
    chart.data = configuration.data;
    chart.options = configuration.options ?? {};
    chart.update();
  }

  function figureOf(): PlotFigure {
    if (timer) draw();
    const zoomed = chart?.isZoomedOrPanned() ? Object.entries(chart.scales) : [];
    const series = plot.series.map((each, i) => ({ ...each, hidden: !chart?.isDatasetVisible(i) }));
    return {
      plot: { ...plot, series },
      marks: marks?.(),
      ranges: Object.fromEntries(zoomed.map(([axis, { min, max }]) => [axis, { min, max }])),
    };
  }

  $effect(() => {
    // The theme's colours are read from CSS, which is not reactive.
    void [plot, dark.current];
    if (chart && lag) timer ??= setTimeout(draw, lag);
    else draw();
  });
  $effect(() => () => {
    clearTimeout(timer);
    chart?.destroy();
  });
</script>

<figure>
  <div
    role="img"
    aria-label="{label}, {plot.series[0]?.x.length ?? 0} points"
    title={overlay ? undefined : 'Drag to zoom, double-click to reset'}
  >
    <canvas bind:this={canvas} ondblclick={() => chart?.resetZoom('none')}></canvas>
    {#if area}{@render overlay?.(area)}{/if}
  </div>
  <PlotExports {label} {table} figure={figureOf} />
</figure>

<style>
  figure {
    position: relative;
    display: flex;
    flex: 1;
    min-width: 0;
    min-height: 0;
    margin: 0;
  }
  div {
    position: relative;
    flex: 1;
    min-width: 0;
    margin: 4px 8px;
    overflow: hidden;
  }
</style>
