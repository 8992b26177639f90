<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { channelFacts } from '../shell/facts.ts';
  import FactTable from '../shell/FactTable.svelte';
  import { Query } from '../shell/query.svelte.ts';
  import PlotView from '../views/PlotView.svelte';
  import type { SpectrumDocument } from './document.svelte.ts';
  import { positionCount, spectrumPlot } from './plots.ts';

  const { doc }: { doc: SpectrumDocument } = $props();

  const spectrum = new Query(() => ({ channel: doc.channel.id }), bridge.spectrum);
  const positions = $derived(positionCount(doc.channel));
</script>

<div class="centre">
  <div class="toolbar">
    <strong>
      {positions > 1 ? `Sum of ${positions.toLocaleString('en')} spectra` : 'Spectrum'}
    </strong>
    <span class="muted grow">Drag to zoom, double-click to reset.</span>
    <Tabs
      label="Intensity axis"
      options={{ linear: 'Linear', log: 'Logarithmic' }}
      value={doc.logarithmic ? 'log' : 'linear'}
      onchange={(axis) => (doc.logarithmic = axis === 'log')}
    />
  </div>
  {#if spectrum.answer}
    {@const plot = spectrumPlot(spectrum.answer.value, doc.channel)}
    {#key doc.logarithmic}
      <PlotView label="Spectrum" plot={{ ...plot, logarithmic: doc.logarithmic }} />
    {/key}
  {:else if spectrum.error}
    <Notice text={spectrum.error} />
  {/if}
</div>
<aside aria-label="Acquisition">
  <h2>Acquisition</h2>
  <FactTable label="Acquisition" facts={channelFacts(doc.channel)} />
</aside>

<style>
  .centre {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  aside {
    flex: 0 0 356px;
    padding: 10px;
    overflow-y: auto;
    border-left: 1px solid var(--line);
  }
  h2 {
    margin-bottom: 6px;
  }
</style>
