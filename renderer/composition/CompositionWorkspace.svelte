<script lang="ts">
  import { untrack } from 'svelte';
  import LinkButton from '../controls/LinkButton.svelte';
  import Notice from '../controls/Notice.svelte';
  import TextField from '../controls/TextField.svelte';
  import CompositionResults from './CompositionResults.svelte';
  import type { CompositionDocument } from './document.svelte.ts';
  import ElementMaps from './ElementMaps.svelte';
  import ElementSettings from './ElementSettings.svelte';
  import Findings from './Findings.svelte';
  import { formatRegion, parseRegion } from './inputs.ts';
  import MethodSettings from './MethodSettings.svelte';
  import MicroscopeSettings from './MicroscopeSettings.svelte';
  import SpectrumPlots from './SpectrumPlots.svelte';

  const { doc }: { doc: CompositionDocument } = $props();

  const { result, maps, busy, inputs } = $derived(doc);
  const { grid } = $derived(doc.channel);
  const { region } = $derived(inputs);
  const [left, right, top, bottom] = $derived(region ?? [1, grid.columns, 1, grid.rows]);
  const spectra = $derived((right - left + 1) * (bottom - top + 1));

  $effect(() => {
    void inputs;
    untrack(() => doc.catchUp());
  });
</script>

<div class="centre">
  {#if maps}<ElementMaps {doc} {maps} />{/if}
  <div class="toolbar">
    <h2 class="grow">{spectra > 1 ? `Sum of ${spectra} spectra` : 'Spectrum'}</h2>
    {#if grid.rows * grid.columns > 1}
      {#if region}
        <LinkButton text="Whole map" onclick={() => doc.change({ region: undefined })} />
      {/if}
      <span class="muted">Region</span>
      <TextField
        bare
        label="Region"
        hint="Columns, then rows, such as 3-8, 0-5"
        placeholder="drag on a map"
        text={region ? formatRegion(region) : ''}
        oncommit={(text) => doc.change({ region: parseRegion(text, grid) })}
      />
    {/if}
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
      <CompositionResults {doc} report={result.report} />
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
