<script lang="ts">
  import { LAYERS, type Layer } from '../../../electron/ipc/types.ts';
  import Choice from '../../controls/Choice.svelte';
  import { getShell } from '../../shell/shell.svelte.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { layerName } from '../view-state.ts';
  import { othersThan, showBeside } from './beside.svelte.ts';

  const { doc, beside }: { doc: TerraceDocument; beside: { doc: TerraceDocument; layer: Layer } } =
    $props();
  const shell = getShell();

  const choices = $derived([
    ...LAYERS.filter((layer) => doc.canShow(layer)).map((layer) => ({
      name: layerName(layer, doc.channel),
      what: layer,
    })),
    ...othersThan(doc, shell.files).map((other) => ({
      name: `${other.name}, ${layerName(other.doc.layer, other.doc.channel).toLowerCase()}`,
      what: other.doc,
    })),
  ]);
  const chosen = $derived(beside.doc === doc ? beside.layer : beside.doc);
</script>

<Choice
  bare
  label="Show on the right"
  options={Object.fromEntries(choices.map(({ name }, index) => [index, name]))}
  value={String(choices.findIndex(({ what }) => what === chosen))}
  onchange={(index) => showBeside(doc, choices[Number(index)].what)}
/>
