<script lang="ts">
  import { COMPONENT_TYPES } from '../../core/fitting/components/registry.ts';
  import Choice from '../controls/Choice.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { getShell } from '../shell/shell.svelte.ts';
  import { addChosen } from './actions.ts';
  import type { FittingDocument, Tool } from './document.svelte.ts';
  import { describePlace } from './maps/text.ts';

  const { doc }: { doc: FittingDocument } = $props();
  const shell = getShell();

  const isImage = $derived(doc.channel.signal === 'image');
  const stride = $derived(doc.signal?.image?.stride ?? 1);
  const types = $derived(
    Object.fromEntries(
      [...COMPONENT_TYPES]
        .filter(
          ([name, { dimensions }]) => name !== 'EELSEdge' && dimensions.includes(isImage ? 2 : 1),
        )
        .map(([name]) => [name, name]),
    ),
  );
  const tools = $derived({
    zoom: isImage ? 'Pan' : 'Zoom',
    range: 'Range',
    exclude: 'Exclude',
    add: 'Add',
  } as Record<Tool, string>);
  const hints: Record<Tool, string> = $derived({
    zoom: isImage
      ? 'Drag to pan, scroll to zoom.'
      : `Drag to zoom, double-click to reset.${doc.analysis ? '' : ' Drag a marker to move its component.'}`,
    add: `Drag over the data that the ${doc.adding} is to describe.`,
    range: 'Drag over data to fit. Only data within a range are then fitted.',
    exclude: 'Drag over data to leave out of the fit.',
    alone: `Drag over the range in which to fit ${doc.alone} alone.`,
  });
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (doc.tool = 'zoom')} />

<div class="toolbar">
  <Tabs
    label="Tool"
    options={tools}
    value={doc.tool}
    isDisabled={(tool) => tool === 'exclude' && stride > 1}
    onchange={(tool) => (doc.tool = tool)}
  />
  <Choice
    bare
    label="Component to add"
    options={types}
    value={doc.adding}
    onchange={(type) => {
      doc.adding = type;
      doc.tool = 'add';
    }}
  />
  <IconButton
    icon="plus"
    label="Add, estimated from all fitted data"
    disabled={doc.live !== undefined}
    onclick={() => doc.attempt(() => addChosen(doc, shell))}
  />
  <span class="grow"></span>
  {#if !isImage}
    <Tabs
      label="Intensity axis"
      options={{ linear: 'Linear', log: 'Logarithmic' }}
      value={doc.logarithmic ? 'log' : 'linear'}
      onchange={(axis) => (doc.logarithmic = axis === 'log')}
    />
  {/if}
</div>
<p class="row">
  <span class="muted grow clip">{hints[doc.tool]}</span>
  {#if stride > 1}
    <span>1 pixel in {stride ** 2} shown, all fitted</span>
  {/if}
  {#if doc.place}
    <strong data-testid="place">
      {describePlace(doc.place, doc.channel.grid, doc.channel.signal)}
    </strong>
  {/if}
</p>

<style>
  p {
    padding: 4px 10px 0;
    font-size: 11px;
  }
</style>
