<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** Shown beside the title, so that a closed section hides nothing that matters. */
    summary: string;
    open?: boolean;
    /** Opens the section and scrolls to it on turning true. */
    reveal?: boolean;
    children: Snippet;
  }
  let { title, summary, open = $bindable(false), reveal, children }: Props = $props();

  const revealed = $derived(reveal);
  let details: HTMLDetailsElement;

  $effect(() => {
    if (!revealed) return;
    details.open = true;
    details.scrollIntoView({ block: 'nearest' });
  });
</script>

<details bind:open bind:this={details}>
  <summary class="row">
    <h2>{title}</h2>
    <span class="muted grow clip">{summary}</span>
  </summary>
  <div>{@render children()}</div>
</details>

<style>
  details {
    border-bottom: 1px solid var(--line);
  }
  summary {
    height: 28px;
    padding: 0 10px;
  }
  summary::before {
    width: 6px;
    height: 6px;
    margin-right: 3px;
    border: solid var(--muted);
    border-width: 0 1.5px 1.5px 0;
    content: '';
    rotate: -45deg;
  }
  [open] > summary::before {
    rotate: 45deg;
  }
  h2 {
    color: var(--text);
  }
  span {
    font-size: 11px;
    text-align: right;
  }
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    padding: 0 10px 8px;
  }
</style>
