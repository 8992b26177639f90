<script lang="ts">
  import { parseNumber, type NumberRule } from '../../controls/parse-number.ts';
  import TextField from '../../controls/TextField.svelte';
  import { shortNumber } from '../../shell/text.ts';

  type Props = NumberRule & {
    name: string;
    /** Tells it from the same field of another step. */
    of: string;
    value: number;
    unit?: string;
    onchange: (value: number) => void;
  };
  const { name, of, value, unit, onchange, ...rule }: Props = $props();
</script>

<div>
  <span class="muted" aria-hidden="true">{name}</span>
  <TextField
    bare
    label="{name} of {of}"
    {unit}
    text={shortNumber(value, 5)}
    oncommit={(text) => onchange(parseNumber(text, rule))}
  />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 46px minmax(0, 1fr);
    align-items: center;
    gap: 0 4px;
  }
  div :global(p) {
    grid-column: 1 / -1;
  }
</style>
