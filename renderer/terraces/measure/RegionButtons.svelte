<script lang="ts">
  import LinkButton from '../../controls/LinkButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { setRegion } from './actions.ts';
  import PlaceDialog from './PlaceDialog.svelte';

  const { doc }: { doc: TerraceDocument } = $props();

  const { region } = $derived(doc.work.measures);
  const { width, height } = $derived(doc.channel);
  const [a, b] = $derived(
    region ?? [
      { x: 0, y: 0 },
      { x: width, y: height },
    ],
  );
  const box = $derived({
    left: Math.min(a.x, b.x),
    top: Math.min(a.y, b.y),
    columns: Math.abs(b.x - a.x),
    rows: Math.abs(b.y - a.y),
  });
  const fields = $derived([
    ['Left column', 'left', 0, width - 1],
    ['Top row', 'top', 0, height - 1],
    ['Columns', 'columns', 1, width - box.left],
    ['Rows', 'rows', 1, height - box.top],
  ] as const);
  let typing = $state(false);

  const place = ({ left, top, columns, rows }: typeof box): void =>
    setRegion(doc, [
      { x: left, y: top },
      { x: Math.min(width, left + columns), y: Math.min(height, top + rows) },
    ]);
</script>

<LinkButton
  text="Region…"
  title="Type a region, or draw one with the region tool (G)"
  onclick={() => (typing = true)}
/>
{#if region}
  <LinkButton
    text="Clear"
    aria-label="Clear the statistics region"
    onclick={() => setRegion(doc, undefined)}
  />
{/if}
{#if typing}
  <PlaceDialog title="Region of the statistics" onclose={() => (typing = false)}>
    {#each fields as [label, name, min, max] (name)}
      <NumberField
        {label}
        value={box[name]}
        integer
        {min}
        {max}
        onchange={(value) => place({ ...box, [name]: value })}
      />
    {/each}
  </PlaceDialog>
{/if}
