<script lang="ts">
  /** Each is a name, a value and a meaning. */
  const { facts }: { facts: string[][] } = $props();
</script>

<dl>
  {#each facts as [name, value, meaning] (name)}
    <div title={meaning}>
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    margin: 0;
    user-select: text;
  }
  div {
    display: flex;
    gap: 3px;
    white-space: nowrap;
  }
  dd {
    margin: 0;
  }
</style>
