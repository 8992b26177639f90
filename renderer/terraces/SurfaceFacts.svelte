<script lang="ts">
  import { surfaceFacts } from '../../core/results/surface-facts.ts';
  import { bridge } from '../shell/bridge.ts';
  import { Query } from '../shell/query.svelte.ts';
  import type { TerraceDocument } from './document.svelte.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  // The scale is part of the request only so that a new one asks again.
  const surface = new Query(
    () => {
      const { id: channel, pixelSize, unit } = doc.channel;
      return doc.work.fit && { channel, fit: doc.work.fit.id, pixelSize, unit };
    },
    ({ channel, fit }) => bridge.surface({ channel, fit }),
  );
</script>

<div role="group" aria-label="Surface measurements" aria-busy={surface.busy}>
  {#if surface.answer && !surface.busy}
    <h2>Surface</h2>
    <dl>
      {#each surfaceFacts(surface.answer.value, doc.channel.unit) as [name, value] (name)}
        <dt class="muted">{name}</dt>
        <dd>{value}</dd>
      {/each}
    </dl>
  {:else if surface.error}
    <p class="muted">{surface.error}</p>
  {/if}
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 10px;
    margin: 4px 0 0;
  }
  dd {
    margin: 0;
  }
</style>
