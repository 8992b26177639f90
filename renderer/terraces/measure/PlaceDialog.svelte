<script lang="ts">
  import type { Snippet } from 'svelte';
  import Dialog from '../../controls/Dialog.svelte';

  const { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } =
    $props();
</script>

<Dialog {title} width={280} {onclose}>
  <p class="muted">Columns count from the left and rows from the top, both from 0.</p>
  {@render children()}
  <button class="primary" onclick={onclose}>Done</button>
</Dialog>
