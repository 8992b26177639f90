<script lang="ts">
  import {
    Chart,
    Filler,
    Legend,
    LinearScale,
    LineController,
    LineElement,
    LogarithmicScale,
    PointElement,
    Tooltip,
  } from 'chart.js';
  import zoom from 'chartjs-plugin-zoom';
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import CsvButton from '../shell/CsvButton.svelte';
  import { chartConfiguration, type Plot, type PlotArea } from './plot.ts';
  import { plotTable, type Table } from './table.ts';

  Chart.register(
    Filler,
    Legend,
    LinearScale,
    LineController,
    LineElement,
    LogarithmicScale,
    PointElement,
    Tooltip,
    zoom,
  );
  Chart.defaults.font.family = 'system-ui, sans-serif';

  interface Props {
    plot: Plot;
    label: string;
    /** What to export, where the plot shows only a part of it. */
    table?: () => Table;
    /** Lies over the data, and takes the pointer. */
    overlay?: Snippet<[PlotArea]>;
    /** Milliseconds by which a change may be drawn late, to let something quicker go first. */
    lag?: number;
  }
  const { plot, label, table = () => plotTable(plot), overlay, lag }: Props = $props();

  let area = $state.raw<PlotArea>();

  const dark = new MediaQuery('prefers-color-scheme: dark');
  let canvas: HTMLCanvasElement;
  let chart: Chart<'line'> | undefined;

  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(): void {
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
  <span><CsvButton name="{label} plot" {table} /></span>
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
  /* Beside the axis title, where it hides no data. */
  span {
    position: absolute;
    right: 4px;
    bottom: 0;
  }
  div {
    position: relative;
    flex: 1;
    min-width: 0;
    margin: 4px 8px;
    overflow: hidden;
  }
</style>
