<script lang="ts">
  import { compact } from '../text.ts';
  import type { Tint } from './overlay.ts';

  let { tints, hidden = $bindable() }: { tints: Tint[]; hidden: string[] } = $props();

  const toggle = (name: string): string[] =>
    (hidden = hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name]);
</script>

<div class="row" role="group" aria-label="Colours of the overlay">
  {#each tints as { name, colour, top } (name)}
    <label class="row" title="Black is 0, and the full colour is {compact(top, 3)}">
      <input
        type="checkbox"
        aria-label="Show {name}"
        checked={!hidden.includes(name)}
        style:accent-color={colour}
        onchange={() => toggle(name)}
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
