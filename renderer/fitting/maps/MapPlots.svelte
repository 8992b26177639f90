<script lang="ts">
  import type { Picture } from '../../../electron/ipc/types.ts';
  import type { Plot } from '../../views/plot.ts';
  import PlotView from '../../views/PlotView.svelte';
  import { withUnit } from '../../views/scale.ts';
  import type { Tint } from '../elements/overlay.ts';
  import type { MapDocument } from './document.svelte.ts';
  import type { MapLayer } from './layers.ts';
  import { histogramPlot, profilePlot, type Row } from './plots.ts';
  import { STRATEGY_NAMES, whole } from './text.ts';

  interface Overlay {
    tints: Tint[];
    unit: string;
  }
  interface Props {
    doc: MapDocument;
    pane: 'profile' | 'histogram' | 'log';
    /** Missing for the status and the overlay, which are no numbers. */
    layer?: MapLayer;
    overlay?: Overlay;
    picture: Picture;
  }
  const { doc, pane, layer, overlay, picture }: Props = $props();

  const log = $derived(doc.run?.log ?? doc.log);

  const along = $derived.by((): Row => {
    const isStack = doc.channel.signal === 'image';
    return {
      ...doc.grid,
      row: Math.floor(doc.cursor / doc.grid.columns),
      pixelWidth: doc.channel.columnStep,
      noun: isStack ? 'frames' : 'pixels',
    };
  });

  const layerProfile = ({ title, unit = '', at }: MapLayer): Plot =>
    profilePlot(withUnit(title, unit), [{ label: title, colour: '--accent', at }], along);

  const elementProfile = ({ tints, unit }: Overlay): Plot =>
    profilePlot(
      withUnit('Intensity', unit),
      tints.map(({ name, colour, values }) => ({ label: name, colour, at: (n) => values[n] })),
      along,
    );
</script>

{#if pane === 'log'}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="grow" role="group" aria-label="Log" tabindex="0">
    {#if log.length > 0}
      <table aria-label="SAMFire’s rounds">
        <thead><tr><th>Round</th><th>Tried</th><th>Good</th></tr></thead>
        <tbody>
          {#each log as { strategy, tried, good }, index (index)}
            <tr>
              <td>{index + 1}. {STRATEGY_NAMES[strategy]}</td>
              <td>{whole(tried)}</td>
              <td>{whole(good)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else}
      <p class="muted">SAMFire lists its rounds here as it runs.</p>
    {/if}
  </div>
{:else if overlay && pane === 'profile'}
  <PlotView label="Profile" plot={elementProfile(overlay)} />
{:else if !layer}
  <div><p class="muted">Choose a map of numbers above, such as a parameter.</p></div>
{:else if pane === 'profile'}
  <PlotView label="Profile" plot={layerProfile(layer)} />
{:else}
  <PlotView label="Histogram" plot={histogramPlot(layer, picture)} />
{/if}

<style>
  div {
    padding: 6px 10px;
    overflow-y: auto;
  }
</style>
