<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import LinkButton from '../controls/LinkButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { count } from '../shell/text.ts';
  import { isBounded, NO_FILTER, SORT_KEYS, VERDICTS } from './arrange.ts';
  import { VIEWS, type Batch } from './batch.svelte.ts';
  import RangeFilters from './RangeFilters.svelte';

  const { batch }: { batch: Batch } = $props();

  const { sort, descending, search, verdict, ranges } = $derived(batch.arrangement);
  const bounded = $derived(Object.values(ranges).filter(isBounded).length);
  let unfolded = $state(false);
</script>

<div class="toolbar">
  <Tabs
    label="View of the folder"
    options={VIEWS}
    value={batch.view}
    onchange={(view) => (batch.view = view)}
  />
  <Choice
    bare
    label="Sort"
    options={SORT_KEYS}
    value={sort}
    onchange={(sort) => batch.rearrange({ sort })}
  />
  <IconButton
    icon={descending ? 'down' : 'up'}
    label="Reverse the order"
    aria-pressed={descending}
    onclick={() => batch.rearrange({ descending: !descending })}
  />
  <input
    type="text"
    aria-label="Name contains"
    placeholder="Name contains"
    value={search}
    oninput={({ currentTarget }) => batch.rearrange({ search: currentTarget.value })}
  />
  <Choice
    bare
    label="Verdict"
    options={{ any: 'Any verdict', ...VERDICTS }}
    value={verdict}
    onchange={(verdict) => batch.rearrange({ verdict })}
  />
  <button aria-expanded={unfolded} onclick={() => (unfolded = !unfolded)}>
    Filter by settings{bounded > 0 ? ` (${bounded})` : ''}
  </button>
  <span class="grow"></span>
  {#if search || verdict !== 'any' || bounded > 0}
    <span class="muted">{batch.shown.length} of {count(batch.scans.length, 'file')}</span>
    <LinkButton text="Show all" onclick={() => batch.rearrange(NO_FILTER)} />
  {/if}
</div>
{#if unfolded}<RangeFilters {batch} />{/if}
