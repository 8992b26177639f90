<script lang="ts">
  import type { Fact } from './facts.ts';

  const { label, facts }: { label: string; facts: Fact[] } = $props();
</script>

<table aria-label={label}>
  <tbody>
    {#each facts as [name, value], index (index)}
      <tr><th scope="row">{name}</th><td>{value}</td></tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    table-layout: fixed;
    user-select: text;
  }
  th,
  td {
    overflow-wrap: anywhere;
    text-align: left;
    vertical-align: top;
    white-space: pre-wrap;
  }
</style>
