<script lang="ts">
  import { LAYERS } from '../../../electron/ipc/types.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import { openDialogs } from '../../controls/open-dialogs.ts';
  import { ZOOM_STEP } from '../../views/gestures.ts';
  import { WHOLE, zoomAbout } from '../../views/viewport.ts';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { TOOLS, type Tool } from '../tool-list.ts';
  import type { Drawing } from '../tools.svelte.ts';
  import { isSolid } from './layer-picture.svelte.ts';

  const { doc, drawing }: { doc: TerraceDocument; drawing: Drawing } = $props();

  const tools = Object.keys(TOOLS) as Tool[];
  const zoom = (factor: number): void =>
    doc.show({ viewport: zoomAbout(doc.view.viewport, factor) });

  function onkeydown({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): void {
    const typing = target instanceof Element && target.matches('input[type=text], select');
    if (typing || openDialogs.size > 0 || ctrlKey || metaKey || altKey) return;
    const tool = tools.find((name) => TOOLS[name].key === key.toLowerCase());
    const layer = LAYERS[Number(key) - 1];
    if (tool) drawing.choose(tool);
    else if (layer && doc.canShow(layer)) doc.show({ layer });
    else if (key.toLowerCase() === 'o') doc.show({ outlines: !doc.view.outlines });
    else if (key === 'Enter') drawing.finish();
    else if (key === 'Escape' && doc.highlight) doc.highlight = undefined;
    else if (key === 'Escape' && doc.tool === 'pan' && !doc.picking) doc.selection.terraces = [];
    else if (key === 'Escape') drawing.choose(drawing.draft.length > 0 ? doc.tool : 'pan');
  }
</script>

<svelte:window {onkeydown} />

<div role="group" aria-label="Tools">
  {#each tools as tool (tool)}
    {@const { label, key, hint } = TOOLS[tool]}
    <IconButton
      icon={tool}
      {label}
      title="{label} ({key.toUpperCase()}). {hint}"
      aria-pressed={doc.tool === tool}
      onclick={() => drawing.choose(tool)}
    />
  {/each}
  <span class="grow"></span>
  {#if !isSolid(doc)}
    <IconButton icon="plus" label="Zoom in" onclick={() => zoom(ZOOM_STEP)} />
    <IconButton icon="minus" label="Zoom out" onclick={() => zoom(1 / ZOOM_STEP)} />
    <IconButton
      icon="whole"
      label="Show the whole picture"
      onclick={() => doc.show({ viewport: WHOLE })}
    />
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 4px;
    padding: 10px 4px 10px 6px;
  }
</style>
