<script lang="ts">
  import IconButton from '../../controls/IconButton.svelte';
  import Section from '../../controls/Section.svelte';
  import type { FittingDocument } from '../document.svelte.ts';
  import { removeFeature, switchFeature } from './actions.ts';
  import { elementsIn, featureLabel, featuresIn } from './features.ts';

  const { doc, title }: { doc: FittingDocument; title: string } = $props();

  const { model } = $derived(doc.work);
  const features = $derived(featuresIn(model));
  const used = $derived(features.filter(({ active }) => active).length);
</script>

<Section {title} summary={used < features.length ? `${used} of ${features.length} on` : `${used}`}>
  {#each elementsIn(model) as element (element)}
    <div class="row element">
      <b>{element}</b>
      <div class="row grow features">
        {#each features.filter((each) => each.element === element) as { name, active } (name)}
          <span class="row">
            <label class="row">
              <input
                type="checkbox"
                aria-label="Fit {name}"
                checked={active}
                onchange={() => doc.attempt(() => switchFeature(doc, name, !active))}
              />
              {featureLabel(name).replace(`${element} `, '')}
            </label>
            <IconButton
              icon="close"
              label="Take out {name}"
              onclick={() => doc.attempt(() => removeFeature(doc, name))}
            />
          </span>
        {/each}
      </div>
    </div>
  {/each}
  <p class="muted">
    {title === 'Lines' ? 'An α line takes its family with it.' : ''} Pick an element anew to get back
    what you took out.
  </p>
</Section>

<style>
  .element {
    align-items: baseline;
  }
  b {
    width: 20px;
  }
  .features {
    flex-wrap: wrap;
    gap: 2px 4px;
  }
  span {
    gap: 0;
    padding-left: 4px;
    border: 1px solid var(--line);
    border-radius: 4px;
  }
  span :global(button) {
    width: 20px;
    height: 20px;
  }
  input {
    margin: 0;
  }
  p {
    font-size: 11px;
  }
</style>
