<script lang="ts" generics="Value extends string">
  import Choice from './Choice.svelte';

  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value | undefined;
    /** Whether the choice may be left open. */
    automatic: boolean;
    /** What it then came to, in words. */
    chosen?: string;
    bare?: boolean;
    onchange: (value?: Value) => void;
  }
  const { label, options, value, automatic, chosen, bare, onchange }: Props = $props();

  const all: Record<string, string> = $derived({
    ...(automatic && { automatic: chosen ? `Automatic: ${chosen}` : 'Automatic' }),
    ...options,
  });
</script>

<Choice
  {label}
  {bare}
  options={all}
  value={value ?? 'automatic'}
  onchange={(picked) => onchange(picked === 'automatic' ? undefined : (picked as Value))}
/>
