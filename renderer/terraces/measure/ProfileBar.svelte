<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatQuantity } from '../../../core/data/units.ts';
  import { categoryColour } from '../../../core/figures/colours.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import LinkButton from '../../controls/LinkButton.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { parseNumber } from '../../controls/parse-number.ts';
  import TextField from '../../controls/TextField.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import {
    addProfile,
    chosenProfile,
    MOST_PROFILES,
    putProfile,
    removeProfile,
  } from './actions.ts';
  import { bandOf } from './geometry.ts';
  import PlaceDialog from './PlaceDialog.svelte';
  import { profileLetter } from './profile-marks.ts';

  /** `children` share the second row. */
  const { doc, children }: { doc: TerraceDocument; children: Snippet } = $props();

  const COORDINATES = [
    ['Start column', 'from', 'x'],
    ['Start row', 'from', 'y'],
    ['End column', 'to', 'x'],
    ['End row', 'to', 'y'],
  ] as const;

  const { profiles } = $derived(doc.work.measures);
  const { width, height, pixelSize } = $derived(doc.channel);
  const index = $derived(chosenProfile(doc));
  const line = $derived(profiles[index]);
  let typing = $state(false);

  function setWidth(text: string): void {
    const rule = { integer: true, min: 1, max: Math.max(width, height) };
    putProfile(doc, index, { ...line, width: parseNumber(text, rule) });
  }
</script>

<div class="bar">
  <div role="group" aria-label="Choose a profile">
    {#each profiles.keys() as profile (profile)}
      <button
        class="quiet"
        aria-label="Profile {profileLetter(profile)}"
        aria-pressed={profile === index}
        style:--colour={categoryColour(profile)}
        onclick={() => doc.show({ profile })}
      >
        {profileLetter(profile)}
      </button>
    {/each}
  </div>
  <IconButton
    icon="plus"
    label="Add a profile"
    disabled={profiles.length >= MOST_PROFILES}
    onclick={() => addProfile(doc)}
  />
  <span class="grow"></span>
  {#if line}
    <div class="width">
      <span class="muted">Width</span>
      <TextField
        bare
        label="Averaging width"
        hint="The number of parallel lines, one pixel apart, that are averaged"
        text={String(line.width)}
        unit={pixelSize ? `px, ${formatQuantity(bandOf(line, pixelSize).breadth, 'm')}` : 'px'}
        oncommit={setWidth}
      />
    </div>
    <IconButton
      icon="close"
      label="Remove profile {profileLetter(index)}"
      onclick={() => removeProfile(doc, index)}
    />
  {/if}
</div>
<div>
  {@render children()}
  <span class="grow"></span>
  <LinkButton text="Ends…" title="Type the places of the ends" onclick={() => (typing = true)} />
</div>
{#if typing && line}
  <PlaceDialog title="Ends of profile {profileLetter(index)}" onclose={() => (typing = false)}>
    {#each COORDINATES as [label, end, axis] (label)}
      <NumberField
        {label}
        value={line[end][axis] - 0.5}
        min={0}
        max={(axis === 'x' ? width : height) - 1}
        onchange={(value) =>
          putProfile(doc, index, { ...line, [end]: { ...line[end], [axis]: value + 0.5 } })}
      />
    {/each}
  </PlaceDialog>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
  }
  .bar,
  .width {
    flex-wrap: wrap;
  }
  button {
    width: 19px;
    padding: 0;
    box-shadow: inset 0 -3px var(--colour);
  }
  button + button {
    margin-left: 1px;
  }
  .width {
    gap: 0 4px;
    margin-right: 2px;
    font-size: 11px;
  }
  .width :global(input) {
    flex: none;
    width: 34px;
    height: 22px;
    padding: 0 4px;
  }
</style>
