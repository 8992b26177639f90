<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import Actions from './Actions.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import PlotPanes from './PlotPanes.svelte';
  import ProcessSettings from './process/ProcessSettings.svelte';
  import Results from './Results.svelte';
  import CreepSettings from './settings/CreepSettings.svelte';
  import FaultSettings from './settings/FaultSettings.svelte';
  import GuessSettings from './settings/GuessSettings.svelte';
  import MaskSettings from './settings/MaskSettings.svelte';
  import ModelSettings from './settings/ModelSettings.svelte';
  import PriorSettings from './settings/PriorSettings.svelte';
  import SolverSettings from './settings/SolverSettings.svelte';
  import StartSettings from './settings/StartSettings.svelte';
  import TerraceSettings from './settings/TerraceSettings.svelte';
  import Stage from './stage/Stage.svelte';

  const { doc }: { doc: TerraceDocument } = $props();
</script>

<div class="centre">
  <Stage {doc} />
  <PlotPanes {doc} />
</div>
<aside aria-label="Model and results">
  <div class="settings">
    <ProcessSettings {doc} />
    <ModelSettings {doc} />
    <CreepSettings {doc} />
    {#if doc.handsFree}<FaultSettings {doc} />{/if}
    {#if doc.handsFree}<TerraceSettings {doc} />{:else}<GuessSettings {doc} />{/if}
    <MaskSettings {doc} />
    <PriorSettings {doc} />
    {#if !doc.handsFree}<StartSettings {doc} />{/if}
    <SolverSettings {doc} />
  </div>
  <Actions {doc} />
  {#if doc.error}<Notice text={doc.error} ondismiss={() => (doc.error = undefined)} />{/if}
  <Results {doc} />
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
    flex: 0 0 356px;
    border-left: 1px solid var(--line);
  }
  .settings {
    flex: 0 1 auto;
    min-height: 112px;
    margin-bottom: -1px;
    overflow-y: auto;
  }
</style>
