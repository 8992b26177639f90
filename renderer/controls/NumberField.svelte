<script lang="ts">
  import { shortNumber } from '../shell/text.ts';
  import { parseNumber, type NumberRule } from './parse-number.ts';
  import TextField from './TextField.svelte';

  type Props = NumberRule & {
    label: string;
    value: number | undefined;
    hint?: string;
    /** The field shows `value * factor`. */
    factor?: number;
    unit?: string;
    onchange: (value: number) => void;
    /** Lets the field be empty, which `placeholder` explains. */
    onclear?: () => void;
    placeholder?: string;
  };
  const {
    label,
    value,
    hint,
    factor = 1,
    unit,
    onchange,
    onclear,
    placeholder,
    ...rule
  }: Props = $props();

  function commit(text: string): void {
    if (onclear && text.trim() === '') onclear();
    else onchange(parseNumber(text, rule) / factor);
  }
</script>

<TextField
  {label}
  {hint}
  {unit}
  {placeholder}
  text={value === undefined ? '' : shortNumber(value * factor)}
  oncommit={commit}
/>
