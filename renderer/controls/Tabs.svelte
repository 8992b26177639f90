<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: Record<Value, string>;
    value: Value;
    isDisabled?: (value: Value) => boolean;
    onchange: (value: Value) => void;
  }
  const { label, options, value, isDisabled, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each Object.keys(options) as Value[] as option (option)}
    <button
      class="quiet"
      aria-pressed={option === value}
      disabled={isDisabled?.(option)}
      onclick={() => onchange(option)}
    >
      {options[option]}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 1px;
  }
</style>
