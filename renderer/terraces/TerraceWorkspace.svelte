<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { status } from '../shell/status.svelte.ts';
  import type { TerraceDocument } from './document.svelte.ts';
  import PlotPanes from './PlotPanes.svelte';
  import Results from './Results.svelte';
  import CreepSettings from './settings/CreepSettings.svelte';
  import GuessSettings from './settings/GuessSettings.svelte';
  import MaskSettings from './settings/MaskSettings.svelte';
  import ModelSettings from './settings/ModelSettings.svelte';
  import PriorSettings from './settings/PriorSettings.svelte';
  import SolverSettings from './settings/SolverSettings.svelte';
  import StartSettings from './settings/StartSettings.svelte';
  import Stage from './Stage.svelte';

  const { doc }: { doc: TerraceDocument } = $props();
  const busy = $derived(status.task !== undefined);
</script>

<div class="centre">
  <Stage {doc} />
  <PlotPanes {doc} />
</div>
<aside aria-label="Model and results">
  <div class="settings">
    <ModelSettings {doc} />
    <CreepSettings {doc} />
    <GuessSettings {doc} />
    <MaskSettings {doc} />
    <PriorSettings {doc} />
    <StartSettings {doc} />
    <SolverSettings {doc} />
  </div>
  <div class="row actions">
    <button
      class="primary grow"
      disabled={busy}
      title="Start afresh from the first guess"
      onclick={() => doc.fit('afresh')}
    >
      Fit
    </button>
    <button
      class="grow"
      disabled={busy || !doc.hasResult}
      title="Go on from the current fit, with the settings above"
      onclick={() => doc.fit('current')}
    >
      Refit from current
    </button>
  </div>
  {#if doc.error}<Notice text={doc.error} ondismiss={() => (doc.error = undefined)} />{/if}
  <Results work={doc.work} unit={doc.channel.unit} />
</aside>

<style>
  .centre,
  aside {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .centre {
    flex: 1;
  }
  aside {
    flex: 0 0 336px;
    border-left: 1px solid var(--line);
  }
  .settings {
    flex: 0 1 auto;
    min-height: 112px;
    margin-bottom: -1px;
    overflow-y: auto;
  }
  .actions {
    padding: 8px 10px;
    border-top: 1px solid var(--line);
  }
  .actions button {
    height: 28px;
  }
</style>
