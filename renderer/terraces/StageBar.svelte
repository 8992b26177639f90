<script lang="ts">
  import type { Layer } from '../../electron/ipc/types.ts';
  import Choice from '../controls/Choice.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import ExportView from './ExportView.svelte';
  import type { Drawing } from './tools.svelte.ts';
  import { LAYER_NAMES } from './view-state.ts';

  const {
    doc,
    drawing,
    fixedColours,
  }: { doc: TerraceDocument; drawing: Drawing; fixedColours: boolean } = $props();

  const COLOURS = {
    viridis: 'Viridis',
    gold: 'Gold',
    inferno: 'Inferno',
    magma: 'Magma',
    cividis: 'Cividis',
    grey: 'Grey',
  };
  const layers = $derived(
    Object.fromEntries(
      Object.entries(LAYER_NAMES).filter(([layer]) => layer !== 'guess' || !doc.handsFree),
    ) as Record<Layer, string>,
  );
</script>

<div class="toolbar">
  <Tabs
    label="View"
    options={layers}
    value={doc.layer}
    isDisabled={(layer) => !doc.canShow(layer)}
    onchange={(layer) => doc.show({ layer })}
  />
  <span class="grow"></span>
  {#if doc.tool === 'rectangle' || doc.tool === 'polygon'}
    <Tabs
      label="New regions"
      options={{ include: 'Include', exclude: 'Exclude' }}
      value={drawing.mode}
      onchange={drawing.setMode}
    />
  {/if}
  {#if doc.layer === 'terraces' && doc.work.fit?.report.approach === 'mixture'}
    <label class="row" title="A pixel joins a terrace when its responsibility reaches this">
      <span class="muted">Responsibility</span>
      <input
        type="range"
        aria-label="Responsibility threshold"
        min="0"
        max="0.99"
        step="0.01"
        value={doc.view.threshold}
        oninput={(event) => doc.show({ threshold: event.currentTarget.valueAsNumber })}
      />
      {doc.view.threshold.toFixed(2)}
    </label>
  {:else if !fixedColours && doc.layer !== 'terraces'}
    <Choice
      bare
      label="Colour map"
      options={COLOURS}
      value={doc.view.colours}
      onchange={(colours) => doc.show({ colours })}
    />
  {/if}
  <ExportView {doc} />
</div>

<style>
  input {
    width: 90px;
  }
</style>
