<script lang="ts">
  import { compact } from '../text.ts';
  import type { Tint } from './overlay.ts';

  interface Props {
    tints: Tint[];
    shown: Tint[];
    unit: string;
    onchange: (name: string, on: boolean) => void;
  }
  const { tints, shown, unit, onchange }: Props = $props();
</script>

<div class="row" role="group" aria-label="Colours of the overlay">
  {#each tints as { name, colour, top } (name)}
    <label class="row" title="Black is 0, and the full colour is {compact(top, 3)} {unit}">
      <input
        type="checkbox"
        aria-label="Show {name}"
        checked={shown.some((tint) => tint.name === name)}
        style:accent-color={colour}
        onchange={(event) => onchange(name, event.currentTarget.checked)}
      />
      {name}
      {#if top > 0}<span class="muted">0–{compact(top, 2)}</span>{/if}
    </label>
  {/each}
</div>

<style>
  div {
    flex: none;
    flex-wrap: wrap;
    gap: 0 10px;
    min-height: 24px;
    padding: 0 4px 0 10px;
    font-size: 11px;
  }
  label {
    gap: 3px;
    white-space: nowrap;
  }
  input {
    margin: 0;
  }
</style>
