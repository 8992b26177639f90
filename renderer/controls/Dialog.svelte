<script lang="ts">
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';
  import { openDialogs } from './open-dialogs.ts';

  interface Props {
    title: string;
    width: number;
    onclose: () => void;
    children: Snippet;
  }
  const { title, width, onclose, children }: Props = $props();

  /** Escape's own `close` event comes late, and could close a dialog that was opened since. */
  function oncancel(event: Event): void {
    event.preventDefault();
    onclose();
  }

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    openDialogs.add(dialog);
    return () => {
      openDialogs.delete(dialog);
      // The browser gives the focus back only after Escape.
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }
</script>

<dialog aria-label={title} style:width="{width}px" {oncancel} {onclose} {@attach show}>
  <div class="row">
    <h2 class="grow">{title}</h2>
    <IconButton icon="close" label="Close" onclick={onclose} />
  </div>
  {@render children()}
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    gap: 8px;
    padding: 10px 16px 16px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    color: inherit;
  }
  dialog::backdrop {
    background: #0006;
  }
</style>
