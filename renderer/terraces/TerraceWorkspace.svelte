<script lang="ts">
  import { untrack } from 'svelte';
  import Notice from '../controls/Notice.svelte';
  import Actions from './Actions.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import PlotPanes from './PlotPanes.svelte';
  import ProcessSettings from './process/ProcessSettings.svelte';
  import Results from './Results.svelte';
  import AdvancedSettings from './settings/AdvancedSettings.svelte';
  import CreepSettings from './settings/CreepSettings.svelte';
  import FaultSettings from './settings/FaultSettings.svelte';
  import GuessSettings from './settings/GuessSettings.svelte';
  import MaskSettings from './settings/MaskSettings.svelte';
  import ModelSettings from './settings/ModelSettings.svelte';
  import TerraceSettings from './settings/TerraceSettings.svelte';
  import Stage from './stage/Stage.svelte';

  const props: { doc: TerraceDocument } = $props();
  // Each document gets a new workspace. Held here, so that the old one never sees the next as it goes.
  const doc = untrack(() => props.doc);
</script>

<div class="centre">
  <Stage {doc} />
  <PlotPanes {doc} />
</div>
<aside aria-label="Results and settings">
  {#if doc.error}<Notice text={doc.error} ondismiss={() => (doc.error = undefined)} />{/if}
  <Results {doc} />
  <Actions {doc} />
  <div class="settings">
    <ProcessSettings {doc} />
    <MaskSettings {doc} />
    {#if doc.handsFree}<TerraceSettings {doc} />{:else}<GuessSettings {doc} />{/if}
    <ModelSettings {doc} />
    <CreepSettings {doc} />
    {#if doc.handsFree}<FaultSettings {doc} />{/if}
    <AdvancedSettings {doc} />
  </div>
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
    border-top: 1px solid var(--line);
    overflow-y: auto;
  }
</style>
