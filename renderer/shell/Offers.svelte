<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import { discardOffer, offerName, restoreOffer } from './recovery.ts';
  import type { Shell } from './shell.svelte.ts';

  const { shell }: { shell: Shell } = $props();
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  let restoring = $state(false);
</script>

<section aria-label="Unsaved work">
  <div class="row">
    <p class="grow">
      <strong>Ledge stopped before this work was saved.</strong>
      It is kept until you restore or discard it.
    </p>
    <IconButton
      icon="close"
      label="Ask again at the next start"
      onclick={() => (shell.offers = [])}
    />
  </div>
  <ul>
    {#each shell.offers as offer (offer.id)}
      {@const name = offerName(offer)}
      <li class="row">
        <button
          class="primary"
          aria-label="Restore {name}"
          disabled={restoring}
          onclick={async () => {
            restoring = true;
            await restoreOffer(shell, offer);
            restoring = false;
          }}
        >
          Restore
        </button>
        <button
          aria-label="Discard {name}"
          disabled={restoring}
          onclick={() => discardOffer(shell, offer)}
        >
          Discard…
        </button>
        <span class="clip" title={offer.savedPath ?? offer.path}>{name}</span>
        <span class="muted clip">{offer.channel} · {when.format(offer.time)}</span>
      </li>
    {/each}
  </ul>
</section>

<style>
  section {
    flex: none;
    padding: 4px 8px 8px;
    border-left: 3px solid var(--accent);
    background: var(--selected);
  }
  ul {
    display: grid;
    gap: 4px;
    max-height: 116px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
  }
  button {
    flex: none;
  }
</style>
