<script lang="ts">
  import type { TitledTable } from '../../core/figures/report-page.ts';

  const { title, headings, rows }: TitledTable = $props();
</script>

<div>
  <h2>{title}</h2>
  <table aria-label={title}>
    <thead>
      <tr>
        {#each headings as heading (heading)}<th>{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as cells, index (index)}
        <tr>
          {#each cells as cell, column (column)}<td>{cell}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    margin-top: 2px;
  }
</style>
