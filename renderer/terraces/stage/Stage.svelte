<script lang="ts">
  import { getShell } from '../../shell/shell.svelte.ts';
  import { status } from '../../shell/status.svelte.ts';
  import { toScreen, type Transform, type XY } from '../../views/viewport.ts';
  import CorrectMarks from '../correct/CorrectMarks.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import MeasureMarks from '../measure/MeasureMarks.svelte';
  import ProcessMarks from '../process/ProcessMarks.svelte';
  import { TOOLS } from '../tool-list.ts';
  import { Drawing } from '../tools.svelte.ts';
  import { layerName } from '../view-state.ts';
  import { besideOf } from './beside.svelte.ts';
  import BesideChoice from './BesideChoice.svelte';
  import DislocationMarks from './DislocationMarks.svelte';
  import HighlightMark from './HighlightMark.svelte';
  import { isSolid } from './layer-picture.svelte.ts';
  import MaskMarks from './MaskMarks.svelte';
  import Pane from './Pane.svelte';
  import SpectrumMarks from './SpectrumMarks.svelte';
  import StageBar from './StageBar.svelte';
  import { selectAt } from './terrace-map.svelte.ts';
  import ToolStrip from './ToolStrip.svelte';

  const { doc }: { doc: TerraceDocument } = $props();
  const shell = getShell();

  const drawing = $derived(new Drawing(doc));
  const beside = $derived(besideOf(doc, shell.files));
  let cursor = $state.raw<{ at: XY; text: string; over: 'left' | 'right' }>();
  const pointer = $derived(cursor?.over === 'left' ? cursor.at : undefined);

  // Nothing can be picked in 3D.
  $effect(() => {
    if (doc.picking && isSolid(doc)) doc.show({ look: 'colour' });
  });
  $effect(() => {
    status.cursor = isSolid(doc)
      ? 'Drag to turn, scroll to zoom.'
      : (cursor?.text ?? doc.picking?.hint ?? TOOLS[doc.tool].hint);
    return () => (status.cursor = '');
  });
</script>

<!-- The place in one picture of the cursor that is over the other. -->
{#snippet twin(transform: Transform, at: XY, from: TerraceDocument, to: TerraceDocument)}
  {@const { x, y } = toScreen(transform, {
    x: (at.x / from.channel.width) * to.channel.width,
    y: (at.y / from.channel.height) * to.channel.height,
  })}
  <path d="M{x - 7} {y}h14M{x} {y - 7}v14" stroke="#000" stroke-width="3" />
  <path d="M{x - 6} {y}h12M{x} {y - 6}v12" stroke="#fff" />
{/snippet}

<StageBar {doc} {drawing} />
<div class="stage">
  <ToolStrip {doc} {drawing} />
  <div class="half">
    {#if beside}
      <p class="caption clip">
        {doc.channel.name}, {layerName(doc.layer, doc.channel).toLowerCase()}
      </p>
    {/if}
    <Pane
      {doc}
      leader={doc}
      layer={doc.layer}
      tool={drawing.pointer}
      onhover={(hover) => (cursor = hover && { ...hover, over: 'left' })}
    >
      {#snippet overlay(transform)}
        {#if doc.highlight}
          <HighlightMark shape={doc.highlight.shape} image={doc.channel} {transform} />
        {/if}
        <DislocationMarks dislocations={doc.work.fit?.report.dislocations ?? []} {transform} />
        <SpectrumMarks scan={doc.channel} {transform} />
        <MaskMarks {doc} {drawing} {transform} cursor={pointer} />
        <CorrectMarks {doc} {transform} cursor={pointer} />
        <MeasureMarks {doc} {transform} cursor={pointer} />
        <ProcessMarks {doc} {transform} cursor={pointer} />
        {#if beside && cursor?.over === 'right'}{@render twin(
            transform,
            cursor.at,
            beside.doc,
            doc,
          )}{/if}
      {/snippet}
    </Pane>
  </div>
  {#if beside}
    {@const other = beside.doc}
    <div class="half">
      <div class="caption"><BesideChoice {doc} {beside} /></div>
      {#key other}
        <Pane
          beside
          doc={other}
          leader={doc}
          layer={beside.layer}
          tool={{ click: (at, _reach, adding) => selectAt(other, at, adding), pans: true }}
          onhover={(hover) => (cursor = hover && { ...hover, over: 'right' })}
        >
          {#snippet overlay(transform)}
            {#if pointer}{@render twin(transform, pointer, doc, other)}{/if}
          {/snippet}
        </Pane>
      {/key}
    </div>
  {/if}
</div>

<style>
  .stage {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    background: var(--stage);
  }
  .half {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .caption {
    flex: 0 0 24px;
    margin: 6px 10px 0;
    line-height: 24px;
  }
</style>
