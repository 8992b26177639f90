<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value;
    /** Leaves the label to screen readers. */
    bare?: boolean;
    onchange: (value: Value) => void;
  }
  const { label, options, value, bare, onchange }: Props = $props();
</script>

<label class={bare ? 'row' : 'field'}>
  {#if !bare}<span>{label}</span>{/if}
  <select
    class="grow"
    aria-label={label}
    {value}
    onchange={(event) => onchange(event.currentTarget.value as Value)}
  >
    {#each Object.keys(options) as Value[] as option (option)}
      <option value={option}>{options[option]}</option>
    {/each}
  </select>
</label>
