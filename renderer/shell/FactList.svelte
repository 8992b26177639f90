<script lang="ts">
  import type { Fact } from './facts.ts';

  const { facts }: { facts: Fact[] } = $props();
</script>

<dl>
  {#each facts as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 1px 8px;
    margin: 0;
    user-select: text;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
