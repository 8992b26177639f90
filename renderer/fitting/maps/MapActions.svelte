<script lang="ts">
  import { onMount } from 'svelte';
  import { STATUS } from '../../../core/fitting/maps/parameter-maps.ts';
  import Choice from '../../controls/Choice.svelte';
  import { bridge } from '../../shell/bridge.ts';
  import { status } from '../../shell/status.svelte.ts';
  import { canFit } from '../actions.ts';
  import { fitAll, fitMap, resumeAutosaved, setMapSettings } from './actions.ts';
  import type { MapDocument } from './document.svelte.ts';
  import { whole } from './text.ts';
  import { wasRun } from './work.ts';

  const { doc }: { doc: MapDocument } = $props();

  const busy = $derived(status.task !== undefined);
  const unable = $derived(busy || !canFit(doc));
  const resumable = $derived(
    !doc.run && wasRun(doc.maps) && doc.maps.status.includes(STATUS.pending),
  );

  onMount(() => doc.begin());

  function discard(): void {
    doc.autosaved = undefined;
    void doc.attempt(() => bridge.dropAutosave({ channel: doc.channel.id }));
  }
</script>

{#if doc.autosaved?.maps}
  {@const { status: codes } = doc.autosaved.maps}
  <div class="row left" role="note">
    <span class="grow">
      An unfinished fit was kept, with {whole(
        codes.filter((code) => code === STATUS.fitted).length,
      )} of
      {whole(codes.length)} pixels done.
    </span>
    <button disabled={busy} onclick={() => resumeAutosaved(doc)}>Resume it</button>
    <button onclick={discard}>Discard</button>
  </div>
{/if}
<div class="row actions">
  <button disabled={unable} onclick={() => doc.fit()}>
    Fit this {doc.pixel === undefined ? 'sum' : doc.channel.signal === 'image' ? 'frame' : 'pixel'}
  </button>
  <fieldset disabled={doc.live !== undefined}>
    <Choice
      bare
      label="Map method"
      options={{ multifit: 'multifit', samfire: 'SAMFire' }}
      value={doc.mapSettings.strategy}
      onchange={(strategy) => setMapSettings(doc, { strategy })}
    />
  </fieldset>
  {#if doc.run}
    <button class="grow" onclick={() => bridge.cancel()}>Cancel</button>
  {:else}
    <button
      class="grow"
      class:primary={!resumable}
      disabled={unable}
      onclick={() => doc.attempt(() => fitAll(doc))}
    >
      Fit all
    </button>
  {/if}
  {#if resumable}
    <button
      class="primary grow"
      title="Fit the pixels that are not done"
      disabled={unable}
      onclick={() => fitMap(doc, true)}
    >
      Resume
    </button>
  {/if}
</div>

<style>
  div {
    padding: 8px 10px;
    border-top: 1px solid var(--line);
  }
  .left {
    background: var(--warning-ground);
  }
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  .actions :global(:is(button, select)) {
    height: 28px;
  }
</style>
