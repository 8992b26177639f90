<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import type { Mark, PlotFigure } from '../figures/plot-figure.ts';
  import PlotExports from '../figures/PlotExports.svelte';
  import { Chart } from './chart.ts';
  import { chartConfiguration, valueAt, type Plot, type PlotArea, type PlotFrame } from './plot.ts';
  import { plotTable, type Table } from './table.ts';

  interface Props {
    plot: Plot;
    label: string;
    /** What to export, where the plot shows only a part of it. */
    table?: () => Table;
    /** Lies over the data, and takes the pointer. */
    overlay?: Snippet<[PlotArea]>;
    /** Lies over the data's area and follows its zoom. Only what asks for the pointer takes it. */
    handles?: Snippet<[PlotFrame]>;
    /** A click at `x`, where `reach` along that axis counts as the same place. */
    onpick?: (x: number, reach: number, shifted: boolean) => void;
    /** Milliseconds by which a change may be drawn late, to let something quicker go first. */
    lag?: number;
    /** What a figure draws in place of the overlay. */
    marks?: () => Mark[];
  }
  const {
    plot,
    label,
    table = () => plotTable(plot),
    overlay,
    handles,
    onpick,
    lag,
    marks,
  }: Props = $props();

  /** Screen pixels that the pointer may slip during a click, or miss a place by. */
  const SLIP = 4;
  const REACH = 8;

  let area = $state.raw<PlotFrame>();
  let press: MouseEvent | undefined;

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
      plugins: [
        {
          id: 'area',
          afterLayout: ({ chartArea, scales: { x, y } }) =>
            void (area = { ...chartArea, x: [x.min, x.max], y: [y.min, y.max] }),
        },
      ],
    });
    chart.data = configuration.data;
    chart.options = configuration.options ?? {};
    chart.update();
  }

  function onclick({ x, y, offsetX, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    // The end of a drag that zooms is a click too.
    if (!area || !press || Math.hypot(x - press.x, y - press.y) > SLIP) return;
    const reach = valueAt(area, REACH) - valueAt(area, 0);
    onpick?.(valueAt(area, offsetX - area.left), reach, shiftKey || ctrlKey || metaKey);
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
    <canvas
      bind:this={canvas}
      onpointerdown={(event) => (press = event)}
      {onclick}
      ondblclick={() => chart?.resetZoom('none')}
    ></canvas>
    {#if area}{@render overlay?.(area)}{/if}
  </div>
  {#if area && handles}
    <div
      class="handles"
      style:left="{area.left}px"
      style:top="{area.top}px"
      style:width="{area.width}px"
      style:height="{area.height}px"
    >
      {@render handles(area)}
    </div>
  {/if}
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
  .handles {
    position: absolute;
    overflow: visible;
    pointer-events: none;
  }
</style>
