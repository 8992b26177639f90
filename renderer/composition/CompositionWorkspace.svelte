<script lang="ts">
  import { untrack } from 'svelte';
  import Notice from '../controls/Notice.svelte';
  import CompositionResults from './CompositionResults.svelte';
  import type { CompositionDocument } from './document.svelte.ts';
  import ElementMaps from './ElementMaps.svelte';
  import ElementSettings from './ElementSettings.svelte';
  import Findings from './Findings.svelte';
  import MethodSettings from './MethodSettings.svelte';
  import MicroscopeSettings from './MicroscopeSettings.svelte';
  import SpectrumPlots from './SpectrumPlots.svelte';

  const { doc }: { doc: CompositionDocument } = $props();

  const { result, busy, channel, inputs } = $derived(doc);
  const spectra = $derived(channel.grid.rows * channel.grid.columns);

  $effect(() => {
    void inputs;
    untrack(() => doc.catchUp());
  });
</script>

<div class="centre">
  {#if result?.maps}
    <ElementMaps {channel} maps={result.maps} byAtoms={result.report.kind === 'eels'} />
  {/if}
  <div class="toolbar">
    <h2 class="grow">{spectra > 1 ? `Sum of ${spectra} spectra` : 'Spectrum'}</h2>
    <button
      class="quiet"
      aria-pressed={doc.logarithmic}
      onclick={() => (doc.logarithmic = !doc.logarithmic)}
    >
      Logarithmic
    </button>
  </div>
  <SpectrumPlots {doc} />
</div>
<aside aria-label="Composition and settings">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section aria-label="Results" aria-busy={busy} tabindex="0">
    {#if result}
      <CompositionResults report={result.report} elements={doc.elements} {busy} />
    {:else if doc.problem && !busy}
      <Notice text={doc.problem} />
    {:else}
      <p>Quantifying…</p>
    {/if}
  </section>
  {#if doc.error}<Notice text={doc.error} ondismiss={() => (doc.error = undefined)} />{/if}
  <div class="settings">
    <ElementSettings {doc} />
    <MicroscopeSettings {doc} />
    <MethodSettings {doc} />
    {#if result}<Findings report={result.report} />{/if}
  </div>
</aside>

<style>
  .centre,
  aside,
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .centre {
    flex: 1;
  }
  aside {
    flex: 0 0 420px;
    border-left: 1px solid var(--line);
  }
  /* Of a fixed height, so that a new answer does not move the settings from under the pointer. */
  section {
    flex: 0 0 47%;
    gap: 5px;
    min-height: 0;
    padding: 8px 10px;
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }
  section[aria-busy='true'] {
    opacity: 0.5;
  }
  .settings {
    flex: 1;
    min-height: 0;
    overflow-y: auto;
  }
</style>
