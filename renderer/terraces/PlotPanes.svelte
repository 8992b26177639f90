<script lang="ts">
  import LinkButton from '../controls/LinkButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import { addProfile } from './measure/actions.ts';
  import FitPane, { FIT_PLOTS } from './measure/FitPane.svelte';
  import HistogramPane from './measure/HistogramPane.svelte';
  import ProfilePane from './measure/ProfilePane.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const PLOTS = { histogram: 'Histogram', ...FIT_PLOTS };

  const { plot, trace } = $derived(doc.view);
  const shown = $derived(doc.live ? 'em' : plot === 'trace' ? trace : plot);
  const hasProfiles = $derived(doc.work.measures.profiles.length > 0);

  const choose = (name: keyof typeof PLOTS): void =>
    doc.show(name === 'em' || name === 'mStep' ? { plot: 'trace', trace: name } : { plot: name });
</script>

<div class="panes">
  {#if hasProfiles}
    <section><ProfilePane {doc} /></section>
  {/if}
  <section>
    <div class="tabs">
      <Tabs
        label="Plots"
        options={PLOTS}
        value={shown}
        isDisabled={(name) => doc.live !== undefined && name !== 'em'}
        onchange={choose}
      />
      {#if !hasProfiles}
        <LinkButton
          text="Add a profile"
          title="Or choose the line tool (L) and drag across the picture"
          onclick={() => addProfile(doc)}
        />
      {/if}
    </div>
    {#if shown === 'histogram'}<HistogramPane {doc} />{:else}<FitPane {doc} {shown} />{/if}
  </section>
</div>

<style>
  .panes {
    display: flex;
    flex: 0 0 208px;
    min-height: 0;
    border-top: 1px solid var(--line);
  }
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    padding: 4px 4px 0;
  }
  section + section {
    border-left: 1px solid var(--line);
  }
  .tabs {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }
  section :global(.message) {
    margin: auto;
    padding: 0 16px 16px;
    text-align: center;
  }
  @media (min-height: 800px) {
    .panes {
      flex-basis: 256px;
    }
  }
</style>
