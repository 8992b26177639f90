<script lang="ts">
  import { on } from 'svelte/events';
  import { messageOf } from '../shell/text.ts';

  interface Props {
    label: string;
    text: string;
    unit?: string;
    placeholder?: string;
    hint?: string;
    /** Leaves the label to screen readers. */
    bare?: boolean;
    disabled?: boolean;
    /** Throws to refuse the text. */
    oncommit: (text: string) => void;
  }
  const { label, text, unit, placeholder, hint, bare, disabled, oncommit }: Props = $props();

  let error = $state<string>();

  function commit(input: HTMLInputElement): void {
    const typed = input.value;
    if (typed === text) return;
    try {
      oncommit(typed);
      error = undefined;
    } catch (failure) {
      error = `“${typed}” was not taken. ${messageOf(failure)}`;
    }
    // The field always shows the value that a fit would use.
    input.value = text;
  }
</script>

<label class:field={!bare} title={hint}>
  {#if !bare}<span>{label}</span>{/if}
  <span class="row">
    <input
      class="grow"
      type="text"
      aria-label={label}
      value={text}
      {placeholder}
      {disabled}
      oninput={() => (error = undefined)}
      onchange={(event) => commit(event.currentTarget)}
      {@attach (input) => on(input, 'commit', () => commit(input))}
    />
    {#if unit}<span class="muted">{unit}</span>{/if}
  </span>
</label>
{#if error}<p role="alert">{error}</p>{/if}

<style>
  p {
    color: var(--danger);
    font-size: 11px;
    overflow-wrap: anywhere;
  }
</style>
