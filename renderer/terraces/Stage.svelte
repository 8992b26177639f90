<script lang="ts">
  import Notice from '../controls/Notice.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { Query } from '../shell/query.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { sentence } from '../shell/text.ts';
  import ColourBar from '../views/ColourBar.svelte';
  import { limitsOf } from '../views/contrast.ts';
  import ImageViewer from '../views/ImageViewer.svelte';
  import { readout } from '../views/readout.ts';
  import type { XY } from '../views/viewport.ts';
  import { colourKey, FIXED_MAPS } from './colour-key.ts';
  import DislocationMarks from './DislocationMarks.svelte';
  import type { TerraceDocument } from './document.svelte.ts';
  import HighlightMark from './HighlightMark.svelte';
  import Legend from './Legend.svelte';
  import Marks from './Marks.svelte';
  import CorrectMarks from './correct/CorrectMarks.svelte';
  import MeasureMarks from './measure/MeasureMarks.svelte';
  import ProcessMarks from './process/ProcessMarks.svelte';
  import { profileMarks } from './measure/profile-marks.ts';
  import StageBar from './StageBar.svelte';
  import { TOOLS } from './tool-list.ts';
  import { Drawing } from './tools.svelte.ts';
  import ToolStrip from './ToolStrip.svelte';
  import { LAYER_NAMES, needsFit } from './view-state.ts';
  import { guessInputs } from './work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  const drawing = $derived(new Drawing(doc));
  const query = new Query(
    () => ({
      channel: doc.channel.id,
      layer: doc.layer,
      threshold: doc.view.threshold,
      fit: needsFit(doc.layer) ? doc.work.fit?.id : undefined,
      inputs: doc.layer === 'guess' ? guessInputs(doc.work.inputs) : { settings: {}, regions: [] },
    }),
    bridge.picture,
  );
  const picture = $derived(query.answer?.value);
  const layer = $derived(query.answer?.request.layer ?? doc.layer);
  const map = $derived(FIXED_MAPS[layer] ?? doc.view.colours);
  const contrast = $derived(doc.view.contrast[layer]);
  const shown = $derived(
    picture && contrast ? { ...picture, range: limitsOf(picture.range, contrast) } : picture,
  );

  const problem = $derived(query.error ?? picture?.problem);
  const hint = $derived(doc.picking?.hint ?? TOOLS[doc.tool].hint);
  let cursor = $state.raw<XY>();

  $effect(() => {
    if (layer === 'guess' && picture) doc.guess = picture.guess;
  });
  $effect(() => {
    const name = (label: number): string => `${layer === 'guess' ? 'region' : 'terrace'} ${label}`;
    status.cursor = picture && cursor ? readout(picture, cursor, doc.channel.unit, name) : hint;
    return () => (status.cursor = '');
  });
</script>

<StageBar {doc} {drawing} fixedColours={layer in FIXED_MAPS} />
<div class="stage">
  <ToolStrip {doc} {drawing} />
  <ImageViewer
    label="{LAYER_NAMES[layer]} picture"
    image={doc.channel}
    picture={shown}
    {map}
    key={colourKey(layer, doc.channel, doc.work.fit?.report)}
    marks={() => ({ profiles: profileMarks(doc.work.measures) })}
    busy={query.busy}
    view={doc.view.viewport}
    tool={drawing.pointer}
    onview={(viewport) => doc.show({ viewport })}
    onhover={(at) => (cursor = at)}
  >
    {#snippet overlay(transform)}
      {#if doc.highlight}
        <HighlightMark shape={doc.highlight.shape} image={doc.channel} {transform} />
      {/if}
      <DislocationMarks dislocations={doc.work.fit?.report.dislocations ?? []} {transform} />
      <Marks {doc} {drawing} {transform} {cursor} />
      <CorrectMarks {doc} {transform} {cursor} />
      <MeasureMarks {doc} {transform} {cursor} />
      <ProcessMarks {doc} {transform} {cursor} />
    {/snippet}
  </ImageViewer>
  <div class="key">
    {#if picture?.values}
      <ColourBar
        range={picture.range}
        unit={doc.channel.unit}
        {map}
        {contrast}
        oncontrast={(chosen) => doc.show({ contrast: { ...doc.view.contrast, [layer]: chosen } })}
      />
    {:else if picture}
      <Legend
        terraces={doc.work.fit?.report.terraces.length ?? 0}
        dims={picture.used !== undefined}
      />
    {/if}
  </div>
  {#if problem}<div class="problem"><Notice text={sentence(problem)} /></div>{/if}
</div>

<style>
  .stage {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    background: var(--stage);
  }
  .key {
    flex: 0 0 76px;
    padding: 10px 0 16px 8px;
    overflow: hidden auto;
  }
  .problem {
    position: absolute;
    inset: 8px 84px auto 44px;
    pointer-events: none;
  }
</style>
