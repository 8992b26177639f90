<script lang="ts">
  import { categoryColour } from '../../../core/figures/colours.ts';
  import { bridge } from '../../shell/bridge.ts';
  import CsvButton from '../../shell/CsvButton.svelte';
  import { Query } from '../../shell/query.svelte.ts';
  import { placeIn } from '../../views/plot.ts';
  import PlotView from '../../views/PlotView.svelte';
  import type { Table } from '../../views/table.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { histogramPlot, scaleFor } from '../plots.ts';
  import { PEAK_SCALES, peakAt } from './peaks.ts';
  import Readings from './Readings.svelte';
  import RegionButtons from './RegionButtons.svelte';
  import { heightsName, shownHeights, statisticFacts } from './shown-heights.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const channel = $derived(doc.channel);
  const query = new Query(() => {
    const {
      inputs: { regions, roi },
      measures: { region },
    } = doc.work;
    return { ...shownHeights(doc), region, inputs: { settings: {}, regions, roi } };
  }, bridge.heights);

  const shown = $derived.by(() => {
    // Another channel's heights must not be shown in this one's units.
    if (query.answer?.request.channel !== channel.id) return undefined;
    const { request, value } = query.answer;
    const { layer, region, inputs } = request;
    const name = heightsName(layer, channel);
    const part = region
      ? `region of ${Math.abs(region[1].x - region[0].x)} × ${Math.abs(region[1].y - region[0].y)} px`
      : 'whole picture';
    return {
      ...value,
      title: `${name}, ${part}${inputs.roi || inputs.regions.length > 0 ? ', masked' : ''}`,
      plot: histogramPlot(value.histogram, channel.unit, name),
      factor: scaleFor(value.histogram.centres, channel.unit).factor,
    };
  });
  const selected = $derived(
    (shown?.peaks ?? [])
      .map((peak, terrace) => ({ ...peak, terrace, colour: categoryColour(terrace) }))
      .filter(({ terrace }) => doc.selection.terraces.includes(terrace)),
  );

  function onpick(x: number, reach: number, adding: boolean): void {
    const terrace = shown && peakAt(shown.peaks, x / shown.factor, reach / shown.factor);
    if (terrace !== undefined) doc.selection.toggle(terrace, adding);
  }

  const tableOf = ({ title, statistics }: NonNullable<typeof shown>): Table => ({
    columns: ['of', ...Object.keys(statistics), 'unit'],
    rows: [[title, ...Object.values(statistics), channel.unit]],
  });
</script>

<div class="statistics" role="group" aria-label="Statistics" aria-busy={query.busy}>
  <div class="title">
    <span class="muted clip" title={shown?.title}>{shown?.title}</span>
    <RegionButtons {doc} />
    {#if shown}<CsvButton name="Statistics" table={() => tableOf(shown)} />{/if}
  </div>
  {#if shown}<Readings facts={statisticFacts(shown.statistics, channel.unit)} />{/if}
</div>
{#if shown && shown.statistics.pixels > 0}
  {@const { plot, factor } = shown}
  <PlotView
    {plot}
    label="Histogram"
    {onpick}
    marks={() =>
      selected.map(({ loc, terrace, colour }) => ({
        position: loc * factor,
        label: String(terrace + 1),
        colour,
      }))}
  >
    {#snippet handles(frame)}
      <div class="peaks">
        {#each selected as { loc, scale, terrace, colour } (terrace)}
          {@const [low, middle] = [loc - PEAK_SCALES * scale, loc].map(
            (at) => placeIn(frame, at * factor).x,
          )}
          <span
            data-testid="selected-peak"
            style:left="{middle}px"
            style:width="{2 * (middle - low)}px"
            style:background="{colour}55"
          >
            {terrace + 1}
          </span>
        {/each}
      </div>
    {/snippet}
  </PlotView>
{:else}
  <p class="muted message">{shown ? 'No pixel here has a value outside the mask.' : query.error}</p>
{/if}

<style>
  .statistics {
    padding: 0 6px;
    font-size: 11px;
  }
  .title {
    display: flex;
    align-items: center;
  }
  .title span {
    margin-right: 4px;
  }
  .peaks {
    position: absolute;
    /* Room for the numbers above the peaks. */
    inset: -12px 0 0;
    overflow: hidden;
  }
  .peaks span {
    position: absolute;
    display: flex;
    justify-content: center;
    min-width: 8px;
    height: 100%;
    font-size: 10px;
    font-weight: 600;
    line-height: 12px;
    translate: -50%;
  }
</style>
