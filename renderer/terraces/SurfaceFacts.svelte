<script lang="ts">
  import { patchTable, roughnessTable, surfaceFacts } from '../../core/results/surface-facts.ts';
  import LinkButton from '../controls/LinkButton.svelte';
  import { bridge } from '../shell/bridge.ts';
  import CsvButton from '../shell/CsvButton.svelte';
  import { Query } from '../shell/query.svelte.ts';
  import type { TerraceDocument } from './document.svelte.ts';
  import { fitRequest } from './measure/shown-heights.ts';
  import SurfaceDialog from './measure/SurfaceDialog.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const query = new Query(() => fitRequest(doc), bridge.surface);
  const { unit } = $derived(doc.channel);
  let detailed = $state(false);
</script>

<div role="group" aria-label="Surface measurements" aria-busy={query.busy}>
  {#if query.answer && !query.busy}
    {@const surface = query.answer.value}
    <div class="row">
      <h2 class="grow">Surface</h2>
      <LinkButton
        text="Details…"
        aria-label="Surface details…"
        title="The roughness of each terrace, and the area of each island and pit"
        onclick={() => (detailed = true)}
      />
      <CsvButton name="Terrace roughness" table={() => roughnessTable(surface, unit)} />
      {#if surface.islands.count + surface.pits.count > 0}
        <CsvButton name="Islands and pits" table={() => patchTable(surface)} />
      {/if}
    </div>
    <dl>
      {#each surfaceFacts(surface, unit) as [name, value] (name)}
        <dt class="muted">{name}</dt>
        <dd>{value}</dd>
      {/each}
    </dl>
    {#if doc.work.fit?.report.verdict !== 'sound'}
      <p class="muted">The doubts about the step and the terraces apply to these too.</p>
    {/if}
    {#if detailed}<SurfaceDialog {surface} {unit} onclose={() => (detailed = false)} />{/if}
  {:else if query.error}
    <p class="muted">{query.error}</p>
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
