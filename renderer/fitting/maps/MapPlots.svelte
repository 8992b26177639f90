<script lang="ts">
  import type { Picture } from '../../../electron/ipc/types.ts';
  import type { Plot } from '../../views/plot.ts';
  import PlotView from '../../views/PlotView.svelte';
  import type { MapDocument } from './document.svelte.ts';
  import type { MapLayer } from './layers.ts';
  import { STRATEGY_NAMES, whole } from './text.ts';

  interface Props {
    doc: MapDocument;
    pane: 'profile' | 'histogram' | 'log';
    /** Missing for the status, which is no number. */
    layer?: MapLayer;
    picture: Picture;
  }
  const { doc, pane, layer, picture }: Props = $props();

  const BINS = 32;
  const log = $derived(doc.run?.log ?? doc.log);

  function profile({ title, at }: MapLayer): Plot {
    const { rows, columns } = doc.grid;
    const row = Math.floor(doc.cursor / columns);
    const x = Array.from({ length: columns }, (_, column) => column);
    const y = x.map((column) => at(row * columns + column));
    return {
      x: rows > 1 ? `Pixel along row ${row}` : 'Position',
      y: title,
      wholeX: true,
      series: [{ label: title, x, y, style: 'marks', colour: '--accent' }],
    };
  }

  function histogram({ title }: MapLayer): Plot {
    const [low, high] = picture.range;
    const width = (high - low) / BINS;
    const y = new Array<number>(width > 0 ? BINS : 1).fill(0);
    for (const value of picture.values ?? [])
      if (value >= low && value <= high)
        y[Math.min(y.length - 1, Math.floor((value - low) / width) || 0)]++;
    const x = y.map((_, bin) => low + (bin + 0.5) * width);
    return {
      x: title,
      y: 'Pixels',
      series: [{ label: 'Pixels', x, y, style: 'bars', colour: '--accent' }],
    };
  }
</script>

{#if pane === 'log'}
  <div class="grow">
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
{:else if !layer}
  <div><p class="muted">Choose a map of numbers above, such as a parameter.</p></div>
{:else if pane === 'profile'}
  <PlotView label="Profile" plot={profile(layer)} />
{:else}
  <PlotView label="Histogram" plot={histogram(layer)} />
{/if}

<style>
  div {
    padding: 6px 10px;
    overflow-y: auto;
  }
</style>
