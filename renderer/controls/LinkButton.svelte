<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  const { text, ...rest }: { text: string } & HTMLButtonAttributes = $props();
</script>

<button class="quiet" {...rest}>{text}</button>

<style>
  button {
    flex: none;
    height: 18px;
    padding: 0 4px;
    color: var(--accent);
    font-size: 10.5px;
  }
</style>
